/** Adapts QuPath's images, objects and projects for the bundle. It decides nothing about cells. */
package qupath.ext.multipass.image;
