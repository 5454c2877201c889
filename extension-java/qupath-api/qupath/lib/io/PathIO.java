// Written by `npm run signatures`.
package qupath.lib.io;

public class PathIO {
    private PathIO() { }
    public static native <T> qupath.lib.images.ImageData<T> readImageData(java.nio.file.Path p0, qupath.lib.images.servers.ImageServerBuilder.ServerBuilder<T> p1) throws java.io.IOException;
}
