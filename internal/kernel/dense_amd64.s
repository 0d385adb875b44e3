//go:build !purego

#include "textflag.h"
#include "common_amd64.h"

// func panelSubtractAVX2(y []Pair, a []float64, stride int, x *[4]Pair)
TEXT ·panelSubtractAVX2(SB), NOSPLIT, $0-64
	MOVQ         y_base+0(FP), DI
	MOVQ         y_len+8(FP), CX
	MOVQ         a_base+24(FP), SI
	MOVQ         stride+48(FP), R8
	MOVQ         x+56(FP), AX
	STRIDES
	VBROADCASTSD (AX), Y6
	VBROADCASTSD 8(AX), Y7
	VBROADCASTSD 16(AX), Y8
	VBROADCASTSD 24(AX), Y9
	VBROADCASTSD 32(AX), Y10
	VBROADCASTSD 40(AX), Y11
	VBROADCASTSD 48(AX), Y12
	VBROADCASTSD 56(AX), Y13

loop:
	VMOVUPD     (SI), Y2
	VMOVUPD     (SI)(R8*1), Y3
	VMOVUPD     (SI)(R8*2), Y4
	VMOVUPD     (SI)(R9*1), Y5
	VMULPD      Y2, Y6, Y0
	VMULPD      Y2, Y7, Y1
	VFMADD231PD Y3, Y8, Y0
	VFMADD231PD Y3, Y9, Y1
	VFMADD231PD Y4, Y10, Y0
	VFMADD231PD Y4, Y11, Y1
	VFMADD231PD Y5, Y12, Y0
	VFMADD231PD Y5, Y13, Y1

	// Interleave the two lanes' sums into pairs.
	VUNPCKLPD  Y1, Y0, Y2
	VUNPCKHPD  Y1, Y0, Y3
	VPERM2F128 $0x20, Y3, Y2, Y0
	VPERM2F128 $0x31, Y3, Y2, Y1
	VMOVUPD    (DI), Y2
	VMOVUPD    32(DI), Y3
	VSUBPD     Y0, Y2, Y2
	VSUBPD     Y1, Y3, Y3
	VMOVUPD    Y2, (DI)
	VMOVUPD    Y3, 32(DI)
	ADDQ       $32, SI
	ADDQ       $64, DI
	SUBQ       $4, CX
	JNZ        loop
	VZEROUPPER
	RET

#define ZERO_SUMS \
	VXORPD X6, X6, X6; VXORPD X7, X7, X7; VXORPD X8, X8, X8; VXORPD X9, X9, X9; \
	VXORPD X10, X10, X10; VXORPD X11, X11, X11; VXORPD X12, X12, X12; VXORPD X13, X13, X13

// ACCUMULATE adds factor times each of two registers to a sum of its own.
#define ACCUMULATE(factor, a, b, sumA, sumB) VFMADD231PD factor, a, sumA; VFMADD231PD factor, b, sumB

// SUBTRACT_SUMS subtracts the totals of two registers from the pair at offset(AX).
#define SUBTRACT_SUMS(first, second, offset) \
	VHADDPD      second, first, Y0; \
	VEXTRACTF128 $1, Y0, X1;        \
	VADDPD       X1, X0, X0;        \
	VMOVUPD      offset(AX), X1;    \
	VSUBPD       X0, X1, X1;        \
	VMOVUPD      X1, offset(AX)

// func panelDotsAVX2(y []Pair, a []float64, stride int, x *[4]Pair)
TEXT ·panelDotsAVX2(SB), NOSPLIT, $0-64
	MOVQ y_base+0(FP), DI
	MOVQ y_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ stride+48(FP), R8
	MOVQ x+56(FP), AX
	STRIDES
	ZERO_SUMS

loop:
	VMOVUPD     (DI), X2
	VMOVUPD     16(DI), X3
	VINSERTF128 $1, 32(DI), Y2, Y2
	VINSERTF128 $1, 48(DI), Y3, Y3
	VUNPCKLPD   Y3, Y2, Y0
	VUNPCKHPD   Y3, Y2, Y1
	VMOVUPD     (SI), Y2
	VMOVUPD     (SI)(R8*1), Y3
	VMOVUPD     (SI)(R8*2), Y4
	VMOVUPD     (SI)(R9*1), Y5
	ACCUMULATE(Y2, Y0, Y1, Y6, Y7)
	ACCUMULATE(Y3, Y0, Y1, Y8, Y9)
	ACCUMULATE(Y4, Y0, Y1, Y10, Y11)
	ACCUMULATE(Y5, Y0, Y1, Y12, Y13)
	ADDQ        $32, SI
	ADDQ        $64, DI
	SUBQ        $4, CX
	JNZ         loop
	SUBTRACT_SUMS(Y6, Y7, 0)
	SUBTRACT_SUMS(Y8, Y9, 16)
	SUBTRACT_SUMS(Y10, Y11, 32)
	SUBTRACT_SUMS(Y12, Y13, 48)
	VZEROUPPER
	RET

#define SUBTRACT_FROM(address, sum, t) VMOVUPD address, t; VSUBPD sum, t, t; VMOVUPD t, address

// BLOCK_SUBTRACT works down C in tiles of two registers by four columns, with
// C in DI, A in SI, B in DX, the rows in CX and the depth in R10.
#define BLOCK_SUBTRACT(bytes, a0, a1, t, s0, s1, s2, s3, s4, s5, s6, s7) \
	STRIDES;                                 \
tile:                                        \
	ZERO_SUMS;                               \
	MOVQ SI, AX;                             \
	MOVQ DX, BX;                             \
	MOVQ R10, R11;                           \
term:                                        \
	VMOVUPD (AX), a0;                        \
	VMOVUPD bytes(AX), a1;                   \
	VBROADCASTSD (BX), t;                    \
	ACCUMULATE(t, a0, a1, s0, s1);           \
	VBROADCASTSD (BX)(R8*1), t;              \
	ACCUMULATE(t, a0, a1, s2, s3);           \
	VBROADCASTSD (BX)(R8*2), t;              \
	ACCUMULATE(t, a0, a1, s4, s5);           \
	VBROADCASTSD (BX)(R9*1), t;              \
	ACCUMULATE(t, a0, a1, s6, s7);           \
	ADDQ R8, AX;                             \
	ADDQ $8, BX;                             \
	DECQ R11;                                \
	JNZ  term;                               \
	SUBTRACT_FROM((DI), s0, t);              \
	SUBTRACT_FROM(bytes(DI), s1, t);         \
	SUBTRACT_FROM((DI)(R8*1), s2, t);        \
	SUBTRACT_FROM(bytes(DI)(R8*1), s3, t);   \
	SUBTRACT_FROM((DI)(R8*2), s4, t);        \
	SUBTRACT_FROM(bytes(DI)(R8*2), s5, t);   \
	SUBTRACT_FROM((DI)(R9*1), s6, t);        \
	SUBTRACT_FROM(bytes(DI)(R9*1), s7, t);   \
	ADDQ $(2*bytes), SI;                     \
	ADDQ $(2*bytes), DI;                     \
	SUBQ $(bytes/4), CX;                     \
	JNZ  tile;                               \
	VZEROUPPER

// func blockSubtractAVX2(c, a, b []float64, stride, rows, depth int)
TEXT ·blockSubtractAVX2(SB), NOSPLIT, $0-96
	MOVQ c_base+0(FP), DI
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	MOVQ stride+72(FP), R8
	MOVQ rows+80(FP), CX
	MOVQ depth+88(FP), R10
	BLOCK_SUBTRACT(32, Y0, Y1, Y2, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13)
	RET

// func blockSubtractAVX512(c, a, b []float64, stride, rows, depth int)
TEXT ·blockSubtractAVX512(SB), NOSPLIT, $0-96
	MOVQ c_base+0(FP), DI
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	MOVQ stride+72(FP), R8
	MOVQ rows+80(FP), CX
	MOVQ depth+88(FP), R10
	BLOCK_SUBTRACT(64, Z0, Z1, Z2, Z6, Z7, Z8, Z9, Z10, Z11, Z12, Z13)
	RET

// func subtractAVX2(y, x []float64, factor float64)
TEXT ·subtractAVX2(SB), NOSPLIT, $0-56
	MOVQ         y_base+0(FP), DI
	MOVQ         y_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	VBROADCASTSD factor+48(FP), Y0
	XORL         AX, AX
	LEAQ         -8(CX), DX
	CMPQ         AX, DX
	JGT          rest

eight:
	VMOVUPD      (SI)(AX*8), Y1
	VMOVUPD      32(SI)(AX*8), Y2
	VFNMADD213PD (DI)(AX*8), Y0, Y1
	VFNMADD213PD 32(DI)(AX*8), Y0, Y2
	VMOVUPD      Y1, (DI)(AX*8)
	VMOVUPD      Y2, 32(DI)(AX*8)
	ADDQ         $8, AX
	CMPQ         AX, DX
	JLE          eight

rest:
	CMPQ         AX, CX
	JGE          done
	VMOVSD       (SI)(AX*8), X1
	VFNMADD213SD (DI)(AX*8), X0, X1
	VMOVSD       X1, (DI)(AX*8)
	INCQ         AX
	JMP          rest

done:
	VZEROUPPER
	RET
