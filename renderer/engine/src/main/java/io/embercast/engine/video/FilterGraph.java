package io.embercast.engine.video;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avfilter;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** One FFmpeg filter, with a source for each of its inputs and a sink for its output. */
final class FilterGraph implements AutoCloseable {
    /** The frames that one input takes. */
    record Input(int width, int height, String pixelFormat) {}

    private final AVFilterGraph graph = avfilter.avfilter_graph_alloc();
    private final AVFrame output = avutil.av_frame_alloc();
    private final List<AVFilterContext> sources = new ArrayList<>();
    private final AVFilterContext sink;

    FilterGraph(String name, String options, Input... inputs) {
        try {
            graph.nb_threads(1);
            AVFilterContext filter = add(name, options);
            for (Input input : inputs) {
                AVFilterContext source = add(
                        "buffer",
                        "video_size=" + input.width() + "x" + input.height() + ":pix_fmt=" + input.pixelFormat()
                                + ":time_base=1/1:pixel_aspect=1/1");
                Ffmpeg.check(avfilter.avfilter_link(source, 0, filter, sources.size()), "connect " + name);
                sources.add(source);
            }
            sink = add("buffersink", "");
            Ffmpeg.check(avfilter.avfilter_link(filter, 0, sink, 0), "connect " + name);
            Ffmpeg.check(avfilter.avfilter_graph_config(graph, null), "start " + name);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private AVFilterContext add(String name, String options) {
        AVFilterContext filter = new AVFilterContext(null);
        Ffmpeg.check(
                avfilter.avfilter_graph_create_filter(
                        filter, avfilter.avfilter_get_by_name(name), name + graph.nb_filters(), options, null, graph),
                "create " + name);
        return filter;
    }

    /** Sends a frame, or null to end that input. */
    void send(int input, @Nullable AVFrame frame) {
        Ffmpeg.check(avfilter.av_buffersrc_write_frame(sources.get(input), frame), "filter a frame");
    }

    /** Works through what was sent. Returns the next frame, valid until the next call, or null when none is ready. */
    @Nullable
    AVFrame receive() {
        avutil.av_frame_unref(output);
        int result = avfilter.av_buffersink_get_frame(sink, output);
        if (Ffmpeg.isDrained(result)) {
            return null;
        }
        Ffmpeg.check(result, "filter a frame");
        return output;
    }

    @Override
    public void close() {
        avutil.av_frame_free(output);
        avfilter.avfilter_graph_free(graph);
    }
}
