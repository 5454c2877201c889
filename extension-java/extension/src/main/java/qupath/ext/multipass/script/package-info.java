/** JavaScript as a language of QuPath's script editor. QuPath finds it as a {@code javax.script} service. */
package qupath.ext.multipass.script;
