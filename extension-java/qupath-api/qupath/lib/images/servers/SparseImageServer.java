// Written by `npm run signatures`.
package qupath.lib.images.servers;

public class SparseImageServer extends qupath.lib.images.servers.AbstractTileableImageServer {
    private SparseImageServer() { }
    public native void close() throws Exception;
    public native qupath.lib.images.servers.SparseImageServer.SparseImageServerManager getManager();
    public native java.util.Collection<java.net.URI> getURIs();
    public static class SparseImageServerManager implements AutoCloseable {
        private SparseImageServerManager() { }
        public native void close() throws Exception;
        public native java.util.Collection<qupath.lib.regions.ImageRegion> getRegions();
        public native qupath.lib.images.servers.ImageServer<java.awt.image.BufferedImage> getServer(qupath.lib.regions.ImageRegion p0, double p1) throws java.io.IOException;
    }
}
