package io.embercast.engine.video;

import java.util.Set;
import org.bytedeco.ffmpeg.global.avutil;

/** Reads and rewrites an H.264 SPS, given as a NAL unit. The syntax is that of ITU-T H.264, 7.3.2.1.1 and E.1.1. */
final class SequenceParameterSet {
    private static final Set<Integer> PROFILES_WITH_CHROMA_FORMAT = Set.of(100, 110, 122, 244);
    private static final int UNSPECIFIED_VIDEO_FORMAT = 5;
    private static final int CENTRED_CHROMA = 1;
    private static final int LOG2_MAX_MOTION_VECTOR = 15;

    private SequenceParameterSet() {}

    static String codecString(byte[] sps) {
        return String.format("avc1.%02x%02x%02x", sps[1], sps[2], sps[3]);
    }

    /**
     * Replaces the cropping and the video usability information with ours. Without a promise that frames are never
     * reordered, hardware decoders hold several back, and not every encoder makes that promise.
     */
    static byte[] rewrite(byte[] sps, PictureSize size) {
        NalRewriter bits = new NalRewriter(sps);
        int referenceFrames = copyUpToCropping(bits);
        writeCropping(bits, size);
        bits.writeFlag(true); // vui_parameters_present_flag
        bits.writeFlag(false); // aspect_ratio_info_present_flag
        bits.writeFlag(false); // overscan_info_present_flag
        writeColour(bits);
        bits.writeBits(4, 0); // no timing, NAL or VCL buffer model, or picture structure
        writeRestriction(bits, referenceFrames);
        return bits.finish();
    }

    /** In 4:2:0 the offsets count pairs of pixels. */
    private static void writeCropping(NalRewriter bits, PictureSize size) {
        int right = (size.codedWidth() - size.width()) / 2;
        int bottom = (size.codedHeight() - size.height()) / 2;
        bits.writeFlag(right + bottom > 0); // frame_cropping_flag
        if (right + bottom > 0) {
            bits.writeUnsigned(0);
            bits.writeUnsigned(right);
            bits.writeUnsigned(0);
            bits.writeUnsigned(bottom);
        }
    }

    private static void writeColour(NalRewriter bits) {
        bits.writeFlag(true); // video_signal_type_present_flag
        bits.writeBits(3, UNSPECIFIED_VIDEO_FORMAT);
        bits.writeFlag(false); // video_full_range_flag
        bits.writeFlag(true); // colour_description_present_flag
        bits.writeBits(8, avutil.AVCOL_PRI_BT709);
        bits.writeBits(8, avutil.AVCOL_TRC_IEC61966_2_1);
        bits.writeBits(8, avutil.AVCOL_SPC_BT709);
        bits.writeFlag(true); // chroma_loc_info_present_flag
        bits.writeUnsigned(CENTRED_CHROMA);
        bits.writeUnsigned(CENTRED_CHROMA);
    }

    private static void writeRestriction(NalRewriter bits, int referenceFrames) {
        bits.writeFlag(true); // bitstream_restriction_flag
        bits.writeFlag(true); // motion_vectors_over_pic_boundaries_flag
        bits.writeUnsigned(0); // max_bytes_per_pic_denom: no limit
        bits.writeUnsigned(0); // max_bits_per_mb_denom: no limit
        bits.writeUnsigned(LOG2_MAX_MOTION_VECTOR);
        bits.writeUnsigned(LOG2_MAX_MOTION_VECTOR);
        bits.writeUnsigned(0); // max_num_reorder_frames
        bits.writeUnsigned(referenceFrames); // max_dec_frame_buffering
    }

    /** Returns max_num_ref_frames. */
    private static int copyUpToCropping(NalRewriter bits) {
        bits.copyBits(8); // NAL header
        int profile = bits.copyBits(8);
        bits.copyBits(16); // constraints and level
        bits.copyUnsigned(); // seq_parameter_set_id
        if (PROFILES_WITH_CHROMA_FORMAT.contains(profile)) {
            copyChromaFormat(bits);
        }
        bits.copyUnsigned(); // log2_max_frame_num_minus4
        copyPictureOrder(bits);
        int referenceFrames = bits.copyUnsigned();
        bits.copyFlag(); // gaps_in_frame_num_value_allowed_flag
        bits.copyUnsigned(); // width
        bits.copyUnsigned(); // height
        if (!bits.copyFlag()) { // frame_mbs_only_flag
            throw new VideoException("The encoder's stream is interlaced");
        }
        bits.copyFlag(); // direct_8x8_inference_flag

        return referenceFrames;
    }

    private static void copyChromaFormat(NalRewriter bits) {
        if (bits.copyUnsigned() != 1) {
            throw new VideoException("The encoder's stream is not 4:2:0");
        }
        bits.copyUnsigned(); // bit_depth_luma_minus8
        bits.copyUnsigned(); // bit_depth_chroma_minus8
        bits.copyFlag(); // qpprime_y_zero_transform_bypass_flag
        if (bits.copyFlag()) { // seq_scaling_matrix_present_flag
            for (int list = 0; list < 8; list++) {
                if (bits.copyFlag()) {
                    copyScalingList(bits, list < 6 ? 16 : 64);
                }
            }
        }
    }

    private static void copyScalingList(NalRewriter bits, int size) {
        int scale = 8;
        for (int i = 0; i < size && scale != 0; i++) {
            scale = (scale + bits.copySigned()) & 0xff;
        }
    }

    private static void copyPictureOrder(NalRewriter bits) {
        int type = bits.copyUnsigned();
        if (type == 0) {
            bits.copyUnsigned(); // log2_max_pic_order_cnt_lsb_minus4
        } else if (type == 1) {
            bits.copyFlag(); // delta_pic_order_always_zero_flag
            bits.copySigned(); // offset_for_non_ref_pic
            bits.copySigned(); // offset_for_top_to_bottom_field
            for (int offsets = bits.copyUnsigned(); offsets > 0; offsets--) {
                bits.copySigned();
            }
        }
    }
}
