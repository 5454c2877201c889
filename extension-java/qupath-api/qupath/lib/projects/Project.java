// Written by `npm run signatures`.
package qupath.lib.projects;

public interface Project<T> extends qupath.lib.interfaces.MinimalMetadataStore {
    qupath.lib.projects.ProjectImageEntry<T> addImage(qupath.lib.images.servers.ImageServerBuilder.ServerBuilder<T> p0) throws java.io.IOException;
    qupath.lib.projects.ProjectImageEntry<T> getEntry(qupath.lib.images.ImageData<T> p0);
    java.util.List<qupath.lib.projects.ProjectImageEntry<T>> getImageList();
    boolean getMaskImageNames();
    java.nio.file.Path getPath();
    java.util.List<qupath.lib.objects.classes.PathClass> getPathClasses();
    boolean setPathClasses(java.util.Collection<? extends qupath.lib.objects.classes.PathClass> p0);
    void syncChanges() throws java.io.IOException;
}
