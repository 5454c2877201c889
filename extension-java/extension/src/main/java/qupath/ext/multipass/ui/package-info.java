/**
 * The menu and the dialog. It is no API: scripts use {@code Multipass}. {@code Batch}, {@code Located},
 * {@code NewProject}, {@code Preview}, {@code Remembered} and {@code Target} do the work, and need no window.
 */
package qupath.ext.multipass.ui;
