// Written by `npm run signatures`.
package qupath.lib.images.servers;

public class ImageServers {
    private ImageServers() { }
    public static native qupath.lib.images.servers.ImageServer<java.awt.image.BufferedImage> buildServer(java.net.URI p0, String... p1) throws java.io.IOException;
}
