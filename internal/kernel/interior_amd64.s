//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each loop counts AX up to CX, and AT is the register's worth of a vector that it has reached.
#define AT(base) (base)(AX*8)
#define NEXT ADDQ $4, AX; CMPQ AX, CX; JLT loop

// FOLD combines the lanes of y, whose lower half is x, by an operation. It overwrites X15.
#define FOLD(operation, y, x) \
	VEXTRACTF128 $1, y, X15; \
	operation    X15, x, x;  \
	VPERMILPD    $1, x, X15; \
	operation    X15, x, x

// LOAD_COMPLEMENTARY takes the vectors of the Complementary at DX.
#define LOAD_COMPLEMENTARY \
	MOVQ Complementary_X(DX), R8;         \
	MOVQ Complementary_Z(DX), R9;         \
	MOVQ Complementary_InverseX(DX), R10; \
	MOVQ Complementary_InverseZ(DX), R11; \
	MOVQ Complementary_DX(DX), R12;       \
	MOVQ Complementary_DZ(DX), R13;       \
	XORL AX, AX

// func dotAVX2(a, b []float64) float64
TEXT ·dotAVX2(SB), NOSPLIT, $0-56
	MOVQ   a_base+0(FP), R8
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), R9
	VXORPD Y0, Y0, Y0
	XORL   AX, AX

loop:
	VMOVUPD AT(R8), Y1
	VMULPD  AT(R9), Y1, Y1
	VADDPD  Y1, Y0, Y0
	NEXT
	FOLD(VADDPD, Y0, X0)
	VMOVSD  X0, ret+48(FP)
	VZEROUPPER
	RET

// func invertAVX2(out, a []float64, shift float64)
TEXT ·invertAVX2(SB), NOSPLIT, $0-56
	MOVQ         out_base+0(FP), DI
	MOVQ         out_len+8(FP), CX
	MOVQ         a_base+24(FP), R8
	VBROADCASTSD shift+48(FP), Y2
	MOVQ         $0x3ff0000000000000, AX // 1.0
	VMOVQ        AX, X3
	VBROADCASTSD X3, Y3
	XORL         AX, AX

loop:
	VADDPD  AT(R8), Y2, Y0
	VDIVPD  Y0, Y3, Y0
	VMOVUPD Y0, AT(DI)
	NEXT
	VZEROUPPER
	RET

// func multiplyAddAVX2(out, a, b, c []float64, factor float64)
TEXT ·multiplyAddAVX2(SB), NOSPLIT, $0-104
	MOVQ         out_base+0(FP), DI
	MOVQ         out_len+8(FP), CX
	MOVQ         a_base+24(FP), R8
	MOVQ         b_base+48(FP), R9
	MOVQ         c_base+72(FP), R10
	VBROADCASTSD factor+96(FP), Y2
	XORL         AX, AX

loop:
	VMULPD      AT(R10), Y2, Y0
	VMOVUPD     AT(R8), Y1
	VFMADD231PD AT(R9), Y1, Y0
	VMOVUPD     Y0, AT(DI)
	NEXT
	VZEROUPPER
	RET

// func weighDifferenceAVX2(out, weight, a, b []float64)
TEXT ·weighDifferenceAVX2(SB), NOSPLIT, $0-96
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), CX
	MOVQ weight_base+24(FP), R8
	MOVQ a_base+48(FP), R9
	MOVQ b_base+72(FP), R10
	XORL AX, AX

loop:
	VMOVUPD AT(R9), Y0
	VSUBPD  AT(R10), Y0, Y0
	VMULPD  AT(R8), Y0, Y0
	VMOVUPD Y0, AT(DI)
	NEXT
	VZEROUPPER
	RET

// func completeAVX2(c *Complementary, target []float64) (primal, dual float64)
TEXT ·completeAVX2(SB), NOSPLIT, $0-48
	MOVQ   c+0(FP), DX
	MOVQ   target_base+8(FP), DI
	MOVQ   target_len+16(FP), CX
	LOAD_COMPLEMENTARY
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4

loop:
	VMOVUPD      AT(R12), Y0
	VMULPD       AT(R10), Y0, Y0
	VMOVUPD      AT(DI), Y1
	VFNMADD231PD AT(R9), Y0, Y1
	VMOVUPD      Y1, AT(R13)
	VMULPD       AT(R11), Y1, Y1
	VMINPD       Y2, Y0, Y2
	VMINPD       Y3, Y1, Y3
	NEXT
	FOLD(VMINPD, Y2, X2)
	FOLD(VMINPD, Y3, X3)
	VSUBSD       X2, X4, X2
	VSUBSD       X3, X4, X3
	VMOVSD       X2, primal+32(FP)
	VMOVSD       X3, dual+40(FP)
	VZEROUPPER
	RET

// func correctAVX2(c *Complementary, target []float64, mu float64)
TEXT ·correctAVX2(SB), NOSPLIT, $0-40
	MOVQ         c+0(FP), DX
	MOVQ         target_base+8(FP), DI
	MOVQ         target_len+16(FP), CX
	VBROADCASTSD mu+32(FP), Y2
	LOAD_COMPLEMENTARY

loop:
	VMOVUPD      AT(R12), Y0
	VMOVUPD      AT(R13), Y1
	VFNMADD213PD Y2, Y1, Y0
	VMOVUPD      AT(R9), Y1
	VFMSUB231PD  AT(R10), Y0, Y1
	VMOVUPD      Y1, AT(DI)
	NEXT
	VZEROUPPER
	RET

// func productsAVX2(c *Complementary, out []float64, primalStep, dualStep float64) float64
TEXT ·productsAVX2(SB), NOSPLIT, $0-56
	MOVQ         c+0(FP), DX
	MOVQ         out_base+8(FP), DI
	MOVQ         out_len+16(FP), CX
	VBROADCASTSD primalStep+32(FP), Y2
	VBROADCASTSD dualStep+40(FP), Y3
	LOAD_COMPLEMENTARY
	VXORPD       Y4, Y4, Y4

loop:
	VMOVUPD     AT(R8), Y0
	VFMADD231PD AT(R12), Y2, Y0
	VMOVUPD     AT(R9), Y1
	VFMADD231PD AT(R13), Y3, Y1
	VMULPD      Y1, Y0, Y0
	VMOVUPD     Y0, AT(DI)
	VADDPD      Y0, Y4, Y4
	NEXT
	FOLD(VADDPD, Y4, X4)
	VMOVSD      X4, ret+48(FP)
	VZEROUPPER
	RET

// func shortfallsAVX2(x []float64, low, high float64)
TEXT ·shortfallsAVX2(SB), NOSPLIT, $0-40
	MOVQ         x_base+0(FP), DI
	MOVQ         x_len+8(FP), CX
	VBROADCASTSD low+24(FP), Y2
	VBROADCASTSD high+32(FP), Y3
	VXORPD       Y4, Y4, Y4
	VSUBPD       Y3, Y4, Y4
	XORL         AX, AX

loop:
	VMOVUPD AT(DI), Y0
	VMAXPD  Y2, Y0, Y1
	VMINPD  Y3, Y1, Y1
	VSUBPD  Y0, Y1, Y1
	VMAXPD  Y4, Y1, Y1
	VMOVUPD Y1, AT(DI)
	NEXT
	VZEROUPPER
	RET
