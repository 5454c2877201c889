// Written by `npm run signatures`.
package qupath.lib.projects;

public class Projects {
    private Projects() { }
    public static native <T> qupath.lib.projects.Project<T> createProject(java.io.File p0, Class<T> p1);
}
