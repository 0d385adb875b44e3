// Macros that the kernels share. The SPLAT ones overwrite AX.

#define ABS_MASK $0x7fffffffffffffff
#define NEGLIGIBLE $0x3d06849b86a12b9b // the bits of Negligible

#define SPLAT2(bits, x) MOVQ bits, AX; VMOVQ AX, x; VMOVDDUP x, x
#define SPLAT(bits, x, wide) MOVQ bits, AX; VMOVQ AX, x; VBROADCASTSD x, wide

// LOAD_LISTS puts the spans of a Lists in R8, its indices in R9, its values in R10.
#define LOAD_LISTS(l) MOVQ Lists_Span(l), R8; MOVQ Lists_Index(l), R9; MOVQ Lists_Value(l), R10

// STRIDES turns the stride in R8 into bytes, and puts three times that in R9.
#define STRIDES SHLQ $3, R8; LEAQ (R8)(R8*2), R9
