// Written by `npm run signatures`.
package qupath.lib.gui.images.stores;

public interface TileListener<T> {
}
