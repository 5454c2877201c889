package qupath.ext.multipass.image;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import qupath.lib.common.GeneralTools;
import qupath.lib.images.ImageData;
import qupath.lib.images.servers.ImageChannel;
import qupath.lib.images.servers.ImageServerBuilder;
import qupath.lib.images.servers.SparseImageServer;
import qupath.lib.regions.ImageRegion;

/** Describes an image for the bundle. An image is known by its files, never by its name, which users change. */
public final class ImageFacts {

    private ImageFacts() {
    }

    /** The bundle's {@code ImageFacts}. */
    public static Map<String, Object> of(ImageData<?> imageData) {
        var metadata = imageData.getServerMetadata();
        var builder = imageData.getServerBuilder();
        var calibration = metadata.getPixelCalibration();
        boolean plain = builder instanceof ImageServerBuilder.DefaultImageServerBuilder;
        Map<String, Object> facts = new HashMap<>();
        facts.put("files", files(builder == null ? imageData.getServer().getURIs() : builder.getURIs()));
        facts.put("width", metadata.getWidth());
        facts.put("height", metadata.getHeight());
        facts.put("pixelSize", calibration.hasPixelSizeMicrons() ? calibration.getAveragedPixelSizeMicrons() : null);
        facts.put("channels", metadata.getChannels().stream().map(ImageChannel::getName).toList());
        facts.put("isRgb", metadata.isRGB());
        facts.put("isPlain", plain);
        facts.put("parts", !plain && imageData.getServer() instanceof SparseImageServer sparse ? parts(sparse) : null);
        return facts;
    }

    /** Those that are on this computer. */
    public static List<Path> files(Collection<URI> uris) {
        return uris.stream().map(GeneralTools::toPath).filter(Objects::nonNull).toList();
    }

    private static List<Map<String, Object>> parts(SparseImageServer server) {
        var regions = server.getManager().getRegions();
        int left = regions.stream().mapToInt(ImageRegion::getX).min().orElse(0);
        int top = regions.stream().mapToInt(ImageRegion::getY).min().orElse(0);
        List<Map<String, Object>> parts = new ArrayList<>();
        try {
            for (ImageRegion region : regions) {
                for (Path file : files(server.getManager().getServer(region, 1).getURIs())) {
                    parts.add(Map.of("file", file, "left", region.getX() - left, "top", region.getY() - top));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return parts;
    }
}
