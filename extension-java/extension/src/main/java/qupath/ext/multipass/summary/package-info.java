/** Counts and densities of merged images, as measurements and as tables. The bundle does the counting. */
package qupath.ext.multipass.summary;
