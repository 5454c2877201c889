package qupath.ext.multipass.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import qupath.lib.roi.GeometryTools;

/** Outlines an area from its rows. QuPath's own tracing visits every pixel of the field for each area. */
final class RowOutlines {

    private record Corner(int x, int y) {
    }

    /** Where the outline leads from each corner, clockwise on the screen. Two ways lead on where pixels touch. */
    private final Map<Corner, List<Corner>> edges = new LinkedHashMap<>();
    private final List<LinearRing> shells = new ArrayList<>();
    private final List<LinearRing> holes = new ArrayList<>();
    private final GeometryFactory factory = GeometryTools.getDefaultFactory();

    private RowOutlines() {
    }

    /** Valid polygons, one for each 4-connected part. */
    static Geometry of(int[] rows, int left, int top) {
        var outlines = new RowOutlines();
        int[] above = {};
        for (int i = 0, y = rows[0]; i < rows.length || above.length > 0; y++) {
            int[] ends = new int[16];
            int count = 0;
            for (; i < rows.length && rows[i] == y; i += 3) {
                ends = count + 2 > ends.length ? Arrays.copyOf(ends, 2 * count) : ends;
                if (count > 0 && ends[count - 1] == left + rows[i + 1]) {
                    count--;
                } else {
                    ends[count++] = left + rows[i + 1];
                }
                ends[count++] = left + rows[i + 2];
            }
            int[] row = Arrays.copyOf(ends, count);
            outlines.addRow(above, row, top + y);
            above = row;
        }
        List.copyOf(outlines.edges.keySet()).forEach(outlines::walk);
        return outlines.polygons();
    }

    /** Both rows are the sorted starts and ends of their runs. */
    private void addRow(int[] above, int[] row, int y) {
        for (int i = 0; i < row.length; i += 2) {
            addEdge(row[i], y + 1, row[i], y);
            addEdge(row[i + 1], y, row[i + 1], y + 1);
        }
        for (int a = 0, b = 0, from = 0; a < above.length || b < row.length; ) {
            boolean nextIsAbove = b == row.length || a < above.length && above[a] <= row[b];
            int to = nextIsAbove ? above[a] : row[b];
            if (to > from && a % 2 != b % 2) {
                addEdge(b % 2 == 1 ? from : to, y, b % 2 == 1 ? to : from, y);
            }
            from = to;
            a += nextIsAbove ? 1 : 0;
            b += nextIsAbove ? 0 : 1;
        }
    }

    private void addEdge(int x, int y, int toX, int toY) {
        edges.computeIfAbsent(new Corner(x, y), key -> new ArrayList<>(2)).add(new Corner(toX, toY));
    }

    /** Turns right where it has the choice, and closes a ring whenever it meets its own path. */
    private void walk(Corner start) {
        List<Corner> path = new ArrayList<>();
        Map<Corner, Integer> visited = new HashMap<>();
        for (Corner at = start, before = start; !edges.get(at).isEmpty(); ) {
            visited.put(at, path.size());
            path.add(at);
            List<Corner> ways = edges.get(at);
            Corner next = ways.remove(ways.size() > 1 && turn(before, at, ways.get(1)) > 0 ? 1 : 0);
            before = at;
            at = next;
            if (visited.containsKey(at)) {
                List<Corner> loop = path.subList(visited.get(at), path.size());
                addRing(loop);
                loop.forEach(visited::remove);
                loop.clear();
            }
        }
    }

    /** Above 0 for a turn to the right on the screen. */
    private static long turn(Corner a, Corner b, Corner c) {
        return (long) (b.x - a.x) * (c.y - b.y) - (long) (b.y - a.y) * (c.x - b.x);
    }

    private void addRing(List<Corner> loop) {
        List<Coordinate> points = new ArrayList<>();
        for (int i = 0, size = loop.size(); i < size; i++) {
            if (turn(loop.get((i + size - 1) % size), loop.get(i), loop.get((i + 1) % size)) != 0) {
                points.add(new Coordinate(loop.get(i).x, loop.get(i).y));
            }
        }
        points.add(points.get(0).copy());
        Coordinate[] ring = points.toArray(Coordinate[]::new);
        (Area.ofRingSigned(ring) < 0 ? shells : holes).add(factory.createLinearRing(ring));
    }

    /** A hole belongs to the smallest shell around it. */
    private Geometry polygons() {
        Map<LinearRing, List<LinearRing>> parts = new IdentityHashMap<>();
        shells.forEach(shell -> parts.put(shell, new ArrayList<>()));
        shells.sort(Comparator.comparingDouble(shell -> shell.getEnvelopeInternal().getArea()));
        for (LinearRing hole : holes) {
            // rings may share a corner, but never the middle of an edge
            Coordinate a = hole.getCoordinateN(0);
            Coordinate b = hole.getCoordinateN(1);
            var point = new Coordinate(a.x + Math.signum(b.x - a.x) / 2, a.y + Math.signum(b.y - a.y) / 2);
            LinearRing around = shells.stream().filter(shell -> shell.getEnvelopeInternal().contains(point)
                && PointLocation.isInRing(point, shell.getCoordinates())).findFirst().orElseThrow();
            parts.get(around).add(hole);
        }
        return factory.buildGeometry(shells.stream()
            .map(shell -> factory.createPolygon(shell, parts.get(shell).toArray(LinearRing[]::new))).toList());
    }
}
