/** Runs the bundle on GraalJS and supplies its primitives. Nothing here knows QuPath, or decides about cells. */
package qupath.ext.multipass.engine;
