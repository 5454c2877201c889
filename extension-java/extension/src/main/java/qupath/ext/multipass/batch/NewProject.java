package qupath.ext.multipass.batch;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import qupath.ext.multipass.Progress;
import qupath.ext.multipass.bridge.Bridge;
import qupath.ext.multipass.bridge.ImageRequest;
import qupath.ext.multipass.bridge.LaidOutSlide;
import qupath.ext.multipass.bridge.NameChannelsResult;
import qupath.ext.multipass.bridge.Note;
import qupath.ext.multipass.bridge.NoteLevel;
import qupath.ext.multipass.bridge.ProjectChoice;
import qupath.ext.multipass.bridge.ProjectPlan;
import qupath.ext.multipass.bridge.ProjectPlanImages;
import qupath.ext.multipass.bridge.SlideToAdd;
import qupath.ext.multipass.engine.InputException;
import qupath.ext.multipass.image.BridgeImage;
import qupath.ext.multipass.image.Options;
import qupath.lib.common.ColorTools;
import qupath.lib.images.ImageData;
import qupath.lib.images.servers.ImageChannel;
import qupath.lib.images.servers.ImageServer;
import qupath.lib.images.servers.ImageServerMetadata;
import qupath.lib.images.servers.ImageServers;
import qupath.lib.projects.Project;
import qupath.lib.projects.ProjectIO;
import qupath.lib.projects.Projects;

/**
 * Adds the slides of one export or several to a project, which it makes if need be. What is there already is not added
 * again, so the same choice carries on after a cancel.
 */
public final class NewProject {

    /** Names what was left out, and why. */
    public final List<Note> notes = new ArrayList<>();

    private final ProjectChoice choice;
    private final Options chosen;
    private final Follower follower;
    private final List<Target> targets = new ArrayList<>();
    private Project<BufferedImage> project;
    private Batch batch;
    private boolean isFinished;

    /** {@code open} is the project to add to, or null for a new one. */
    public NewProject(Project<BufferedImage> open, ProjectChoice choice, Options chosen, Follower follower) {
        project = open;
        this.choice = choice;
        this.chosen = chosen;
        this.follower = follower;
    }

    /** What would go wrong with the chosen kind of image. */
    public static List<Note> preview(ProjectChoice choice, ImageRequest chosen) {
        return Bridge.previewImages(chosen.informData(), chosen, choice.perField(), BridgeImage::free);
    }

    public Project<BufferedImage> project() {
        return project;
    }

    public Batch batch() {
        return batch;
    }

    /** False if it was cancelled. */
    public boolean isFinished() {
        return isFinished;
    }

    /** Adds the images, and then merges those that are not merged yet. */
    public NewProject run() throws IOException {
        String source = chosen.given().informData();
        ProjectPlan plan = Bridge.planProject(source, choice, chosen.given(), Remembered.CONFIG::recall,
            new LocalFolders());
        notes.addAll(plan.notes());
        if (project == null && plan.existing() != null) {
            project = ProjectIO.loadProject(new File(plan.existing()), BufferedImage.class);
        }
        try {
            addAll(plan, source);
        } catch (CancellationException e) {
            if (project == null) {
                throw e;
            }
        } finally {
            if (project != null) {
                project.syncChanges();
            }
        }
        if (targets.isEmpty() && !follower.isCancelled()) {
            throw new InputException(notes.get(notes.size() - 1).text(), "component-damaged");
        }
        batch = new Batch(targets, chosen.with(plan.request()), follower)
            .run(targets.stream().filter(Target::isMerged).toList(), List.of());
        isFinished = !follower.isCancelled();
        if (isFinished) {
            Bridge.markUnfinished(choice, null);
        }
        return this;
    }

    private void addAll(ProjectPlan plan, String source) throws IOException {
        List<Target> earlier = project == null ? List.of() : Target.allOf(project);
        List<List<String>> files = new ArrayList<>();
        for (Target target : earlier) {
            files.add(BridgeImage.pathsOf(target.entry().getURIs()));
        }
        checkCancelled();
        Bridge.markUnfinished(choice, source);
        for (SlideToAdd slide : plan.slides()) {
            attempt(slide.name(), () -> addSlide(slide, earlier, files));
        }
        Progress progress = follower.progress("Adding the fields", "images");
        List<ProjectPlanImages> images = plan.images();
        for (var image : images) {
            progress.update(targets.size(), images.size());
            int known = files.indexOf(List.of(image.file()));
            attempt(image.file(), () -> known >= 0 ? earlier.get(known)
                : add(ImageServers.buildServer(new File(image.file()).toURI()), image.name(), image.config(),
                    data -> { }));
        }
    }

    private void checkCancelled() {
        if (follower.isCancelled()) {
            throw new CancellationException();
        }
    }

    private void attempt(String name, Callable<Target> adding) {
        checkCancelled();
        try {
            Optional.ofNullable(adding.call()).ifPresent(targets::add);
        } catch (CancellationException e) {
            throw e;
        } catch (Exception e) {
            notes.add(Notes.about(name + " is not in the project", Notes.of(e)));
        }
    }

    private Target addSlide(SlideToAdd slide, List<Target> earlier, List<List<String>> files) throws Exception {
        Progress measuring = follower.progress("Placing the fields of " + slide.name(), "fields");
        LaidOutSlide laid = Bridge.layOutSlide(slide, choice.folder(), files, (done, total) -> {
            measuring.update(done, total);
            return !follower.isCancelled();
        });
        checkCancelled();
        notes.addAll(laid.notes());
        if (laid.picture() == null) {
            return laid.existing() < 0 ? null : earlier.get(laid.existing());
        }
        var image = new SlideImage(laid.picture());
        image.write(follower.progress("Making the overview of " + slide.name(), "fields"), notes);
        follower.tell("Stitching " + slide.name(), 0);
        Target target = add(image.open(), slide.name(), laid.picture().isStitched() ? slide.config() : null,
            image::setContrast);
        // an overview takes minutes, so none is to be lost
        project.syncChanges();
        return target;
    }

    /** Closes the server. */
    private Target add(ImageServer<BufferedImage> server, String name, String config,
            Consumer<ImageData<BufferedImage>> prepare) throws Exception {
        try {
            server.setMetadata(new ImageServerMetadata.Builder(server.getMetadata())
                .channels(channelsOf(server, name, config)).name(name).build());
            if (project == null) {
                project = Projects.createProject(new File(choice.folder()), BufferedImage.class);
            }
            var entry = project.addImage(server.getBuilder());
            entry.setImageName(name);
            var imageData = new ImageData<>(server, ImageData.ImageType.FLUORESCENCE);
            prepare.accept(imageData);
            entry.saveImageData(imageData);
            return new Target(project, entry, null);
        } finally {
            server.close();
        }
    }

    private List<ImageChannel> channelsOf(ImageServer<BufferedImage> server, String name, String config) {
        List<ImageChannel> channels = new ArrayList<>(server.getMetadata().getChannels());
        try {
            List<NameChannelsResult> named = config == null ? List.of()
                : Bridge.nameChannels(config, name, channels.stream().map(ImageChannel::getName).toList());
            for (int i = 0; i < named.size(); i++) {
                if (named.get(i) != null) {
                    List<Integer> rgb = named.get(i).colour();
                    channels.set(i, ImageChannel.getInstance(named.get(i).name(),
                        ColorTools.packRGB(rgb.get(0), rgb.get(1), rgb.get(2))));
                }
            }
        } catch (InputException e) {
            notes.add(Notes.of(NoteLevel.WARNING, "The channels keep their names: " + e.getMessage()));
        }
        return channels;
    }
}
