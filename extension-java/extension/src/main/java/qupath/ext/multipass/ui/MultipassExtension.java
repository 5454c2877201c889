package qupath.ext.multipass.ui;

import qupath.lib.common.Version;
import qupath.lib.gui.QuPathGUI;
import qupath.lib.gui.extensions.QuPathExtension;

/** What QuPath loads. It does so without a window too, so all that needs one is in {@code Menus}. */
public final class MultipassExtension implements QuPathExtension {

    private boolean installed;

    @Override
    public void installExtension(QuPathGUI qupath) {
        if (!installed) {
            installed = true;
            Menus.install(qupath);
        }
    }

    @Override
    public String getName() {
        return "Multipass";
    }

    @Override
    public String getDescription() {
        return "Merges inForm's multipass phenotyping into one list of cells";
    }

    @Override
    public Version getQuPathVersion() {
        return Version.parse("0.6.0");
    }
}
