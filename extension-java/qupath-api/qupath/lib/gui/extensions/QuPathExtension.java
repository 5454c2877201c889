// Written by `npm run signatures`.
package qupath.lib.gui.extensions;

public interface QuPathExtension {
    String getDescription();
    String getName();
    default qupath.lib.common.Version getQuPathVersion() { throw null; }
    void installExtension(qupath.lib.gui.QuPathGUI p0);
}
