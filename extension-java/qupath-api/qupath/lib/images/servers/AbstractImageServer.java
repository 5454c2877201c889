// Written by `npm run signatures`.
package qupath.lib.images.servers;

public abstract class AbstractImageServer<T> implements qupath.lib.images.servers.ImageServer<T> {
    protected AbstractImageServer(Class<T> p0) { }
}
