/** Shows the decisions that are stored with an image. */
package qupath.ext.multipass.explain;
