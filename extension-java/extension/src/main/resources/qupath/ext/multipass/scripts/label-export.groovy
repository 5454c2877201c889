/*
 * Exports the image's cells as TIFFs, to labels/<entry number>-<image name> in the project's folder.
 * For all images, use Run > Run for project. Each tile that holds cells gives, named after its corner in the image:
 *
 *   <tile>-classes.tif    each cell's pixels hold its class's label; classes.tsv lists the labels
 *   <tile>-cells.tif      each cell's pixels hold its own label, from 1 in each tile; cells.tsv lists them
 *   <tile>-mask-<n>.tif   1 in the cells of the class with label n
 *
 * The background is 0. An image has 16 bits if its labels pass 255.
 */
import qupath.lib.images.servers.LabeledImageServer

// In pixels. A Vectra field fits in one tile. A tile can hold 65,535 cells.
int tileSize = 2048
// true draws the nuclei in place of the whole cells
boolean nuclei = false

if (getProject() == null) {
    throw new IllegalStateException('Open a project first: the labels go in its folder.')
}
def imageData = getCurrentImageData()
def hierarchy = imageData.getHierarchy()
def cells = hierarchy.getCellObjects()
if (cells.isEmpty()) {
    println "${getCurrentImageName()} has no cells."
    return
}

// the project's list comes first, so that a class has the same label in every image
def classOf = { cell -> cell.getPathClass() ?: PathClass.NULL_CLASS }
def present = cells.collect(classOf).toSet()
def classes = new LinkedHashSet(getProject().getPathClasses() + present.sort(false) { it.toString() }).toList()
def labels = classes.withIndex(1).findAll { it[0] in present }.collectEntries()

def entry = getProjectEntry()
def folder = new File(buildPathInProject('labels', "${entry.getID()}-${entry.getImageName().replaceAll(/[^\p{L}\p{N},\[\]-]+/, '_')}"))
folder.mkdirs()
// an earlier export's tiles would pass for this one's
folder.eachFileMatch(~/x\d+-y\d+-(classes|cells|mask-\d+)\.tif/) { it.delete() }

// a spreadsheet must not take a class's name for a formula
def nameOf = { pathClass -> pathClass.toString().replaceAll(/\s/, ' ').replaceFirst(/^(?=[=+@"-])/, "'") }
new File(folder, 'classes.tsv').setText('Label\tClass\n' + labels.collect { c, label -> "$label\t${nameOf(c)}\n" }.join(), 'UTF-8')

new File(folder, 'cells.tsv').withWriter('UTF-8') { table ->
    table << 'Tile\tLabel\tObject ID\tClass\n'
    def server = imageData.getServer()
    for (int y = 0; y < server.getHeight(); y += tileSize) {
        for (int x = 0; x < server.getWidth(); x += tileSize) {
            def region = ImageRegion.createInstance(x, y, Math.min(tileSize, server.getWidth() - x), Math.min(tileSize, server.getHeight() - y), 0, 0)
            def inTile = hierarchy.getAllDetectionsForRegion(region).findAll { it.isCell() && (!nuclei || it.getNucleusROI()) }.toSet()
            if (inTile.isEmpty()) {
                continue
            }
            if (inTile.size() > 65535) {
                throw new IllegalStateException("A tile holds ${inTile.size()} cells, more than 16 bits can tell apart. Lower tileSize.")
            }
            def tile = "x$x-y$y"
            def write = { String name, Closure addLabels ->
                def builder = new LabeledImageServer.Builder(imageData).backgroundLabel(0, ColorTools.BLACK)
                (nuclei ? builder.useCellNuclei() : builder.useCells()).useFilter(inTile::contains)
                addLabels(builder)
                builder.build().withCloseable { labelled ->
                    writeImageRegion(labelled, RegionRequest.createInstance(labelled.getPath(), 1, region), new File(folder, "$tile-${name}.tif").path)
                    labelled.getInstanceLabels()
                }
            }
            def add = { builder, pathClass, label, colour ->
                pathClass == PathClass.NULL_CLASS ? builder.addUnclassifiedLabel(label, colour) : builder.addLabel(pathClass, label, colour)
            }
            def own = labels.subMap(inTile.collect(classOf).toSet())
            write('classes') { builder -> labels.each { c, label -> add(builder, c, label, c.getColor() ?: ColorTools.WHITE) } }
            own.each { c, label -> write("mask-$label") { add(it, c, 1, ColorTools.WHITE) } }
            write('cells') { it.useInstanceLabels() }.sort { it.value }.each { cell, label ->
                table << "$tile\t$label\t${cell.getID()}\t${nameOf(classOf(cell))}\n"
            }
        }
    }
}
println "Wrote ${folder}"
