package qupath.ext.multipass;

/** Follows a merge, and can stop it. It may be called from several threads. */
public interface Progress {

    /** Tells nobody. */
    Progress NONE = (done, total) -> { };

    /** Steps of about one field each. The total grows when a field has to be merged again. */
    void update(int done, int total);

    /** Once true, the merge stops after the fields under way, and leaves their image as it was. */
    default boolean isCancelled() {
        return false;
    }
}
