// Written by `npm run signatures`.
package qupath.lib.scripting;

public class QP {
    private QP() { }
}
