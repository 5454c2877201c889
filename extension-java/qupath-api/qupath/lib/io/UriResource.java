// Written by `npm run signatures`.
package qupath.lib.io;

public interface UriResource {
}
