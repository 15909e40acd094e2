package io.embercast.vdb.points;

import io.embercast.vdb.Half;
import java.nio.ByteBuffer;

/** How one number of an attribute is stored. */
enum Cell {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    HALF(2),
    FLOAT(4),
    DOUBLE(8);

    final int bytes;

    Cell(int bytes) {
        this.bytes = bytes;
    }

    double get(ByteBuffer data, int at) {
        return switch (this) {
            case INT8 -> data.get(at);
            case UINT8 -> Byte.toUnsignedInt(data.get(at));
            case INT16 -> data.getShort(at);
            case UINT16 -> Short.toUnsignedInt(data.getShort(at));
            case INT32 -> data.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
            case INT64 -> (double) data.getLong(at);
            case HALF -> Half.toFloat(data.getShort(at));
            case FLOAT -> data.getFloat(at);
            case DOUBLE -> data.getDouble(at);
        };
    }

    /** A whole number beyond the cell's range becomes the nearest in it. */
    void set(ByteBuffer data, int at, double number) {
        switch (this) {
            case INT8 -> data.put(at, (byte) within(number, Byte.MIN_VALUE, Byte.MAX_VALUE));
            case UINT8 -> data.put(at, (byte) within(number, 0, 0xff));
            case INT16 -> data.putShort(at, (short) within(number, Short.MIN_VALUE, Short.MAX_VALUE));
            case UINT16 -> data.putShort(at, (short) within(number, 0, 0xffff));
            case INT32 -> data.putInt(at, (int) Math.rint(number));
            case UINT32 -> data.putInt(at, (int) within(number, 0, 0xffffffffL));
            case INT64 -> data.putLong(at, Math.round(number));
            case HALF -> data.putShort(at, Half.fromFloat((float) number));
            case FLOAT -> data.putFloat(at, (float) number);
            case DOUBLE -> data.putDouble(at, number);
        }
    }

    private static long within(double number, long least, long most) {
        return Math.max(least, Math.min(Math.round(number), most));
    }
}
