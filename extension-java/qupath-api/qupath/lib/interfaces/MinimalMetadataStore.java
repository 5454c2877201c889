// Written by `npm run signatures`.
package qupath.lib.interfaces;

public interface MinimalMetadataStore {
    java.util.Map<String,String> getMetadata();
}
