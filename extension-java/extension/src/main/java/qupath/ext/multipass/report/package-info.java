/** The QC report, for the menu and for scripts. */
package qupath.ext.multipass.report;
