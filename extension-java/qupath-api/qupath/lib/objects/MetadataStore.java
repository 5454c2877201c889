// Written by `npm run signatures`.
package qupath.lib.objects;

public interface MetadataStore extends qupath.lib.interfaces.MinimalMetadataStore {
}
