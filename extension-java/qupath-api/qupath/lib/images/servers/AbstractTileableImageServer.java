// Written by `npm run signatures`.
package qupath.lib.images.servers;

public abstract class AbstractTileableImageServer extends qupath.lib.images.servers.AbstractImageServer<java.awt.image.BufferedImage> {
    protected AbstractTileableImageServer() { super((Class) (Object) null); }
}
