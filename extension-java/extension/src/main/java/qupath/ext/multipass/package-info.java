/** The scripting API: {@link qupath.ext.multipass.Multipass} and what it returns. Other packages are internal. */
package qupath.ext.multipass;
