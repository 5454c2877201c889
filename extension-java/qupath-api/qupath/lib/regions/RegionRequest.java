// Written by `npm run signatures`.
package qupath.lib.regions;

public class RegionRequest extends qupath.lib.regions.ImageRegion {
    private RegionRequest() { super((int) (Object) null, (int) (Object) null, (int) (Object) null, (int) (Object) null, (int) (Object) null, (int) (Object) null); }
}
