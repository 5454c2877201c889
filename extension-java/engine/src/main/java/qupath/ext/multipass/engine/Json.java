package qupath.ext.multipass.engine;

/** JSON text, which a function of the bundle receives parsed. */
public record Json(String text) {
}
