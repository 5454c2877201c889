// Written by `npm run signatures`.
package qupath.lib.images.servers;

public abstract class AbstractImageServer<T> implements qupath.lib.images.servers.ImageServer<T> {
    protected AbstractImageServer(Class<T> p0) { }
    public native qupath.lib.images.servers.ImageServerMetadata getMetadata();
    public native void setMetadata(qupath.lib.images.servers.ImageServerMetadata p0);
}
