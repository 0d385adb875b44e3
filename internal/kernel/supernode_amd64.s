//go:build !purego

#include "textflag.h"
#include "common_amd64.h"

#define ZERO4(a, b, c, d) VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c; VXORPD d, d, d

// TWELVE adds the rows in Y12 to Y14, times an entry of B, to three sums.
#define TWELVE(offset, p, q, r) \
	VBROADCASTSD offset(BX), Y15; \
	VFMADD231PD  Y15, Y12, p;     \
	VFMADD231PD  Y15, Y13, q;     \
	VFMADD231PD  Y15, Y14, r

#define FOUR(offset, sum) VBROADCASTSD offset(BX), Y15; VFMADD231PD Y15, Y12, sum

#define FROM_VECTOR(column, ysum, xsum) VMOVUPD (column)(AX*8), Y12; VSUBPD ysum, Y12, Y12; VMOVUPD Y12, (column)(AX*8)
#define FROM_SCALAR(address, sum) VMOVSD address, X14; VSUBSD sum, X14, X14; VMOVSD X14, address

// FROM_PLACES subtracts the four lanes of a sum at the rows AX, BX, DX and R9 of a column.
#define FROM_PLACES(column, ysum, xsum) \
	VEXTRACTF128 $1, ysum, X12;       \
	FROM_SCALAR((column)(AX*8), xsum); \
	VPERMILPD    $1, xsum, X13;       \
	FROM_SCALAR((column)(BX*8), X13);  \
	FROM_SCALAR((column)(DX*8), X12);  \
	VPERMILPD    $1, X12, X13;        \
	FROM_SCALAR((column)(R9*8), X13)

// FROM_NEXT subtracts the first lane of a sum at row AX of a column, and turns the lanes.
#define FROM_NEXT(column, ysum, xsum) FROM_SCALAR((column)(AX*8), xsum); VPERMPD $0x39, ysum, ysum

// EACH_COLUMN applies a FROM macro to the first R14 of the four columns. With fewer, it jumps to out.
#define EACH_COLUMN(FROM, out) \
	FROM(R10, Y0, X0); \
	CMPQ R14, $2;      \
	JLT  out;          \
	FROM(R11, Y1, X1); \
	JEQ  out;          \
	FROM(R12, Y2, X2); \
	CMPQ R14, $4;      \
	JLT  out;          \
	FROM(R13, Y3, X3)

// func scatterProductAVX2(c []float64, columns, at []int32, a, b []float64, stride, depth int)
//
// R10 to R13 point at the columns of c, and R14 counts them. DI walks at, of which CX are left.
TEXT ·scatterProductAVX2(SB), NOSPLIT, $8-136
	MOVQ    c_base+0(FP), DX
	MOVQ    columns_base+24(FP), BX
	MOVQ    columns_len+32(FP), R14
	MOVLQSX (BX), AX
	LEAQ    (DX)(AX*8), R10
	MOVLQSX -4(BX)(R14*4), AX
	LEAQ    (DX)(AX*8), R13
	MOVQ    R13, R11
	MOVQ    R13, R12
	CMPQ    R14, $4
	JLT     few
	MOVLQSX 8(BX), AX
	LEAQ    (DX)(AX*8), R12

few:
	CMPQ    R14, $3
	JLT     start
	MOVLQSX 4(BX), AX
	LEAQ    (DX)(AX*8), R11

start:
	MOVQ at_base+48(FP), DI
	MOVQ at_len+56(FP), CX
	MOVQ a_base+72(FP), SI
	MOVQ stride+120(FP), R8
	SHLQ $3, R8

tile:
	MOVQ SI, AX
	MOVQ b_base+96(FP), BX
	MOVQ depth+128(FP), DX
	ZERO4(X0, X1, X2, X3)
	CMPQ CX, $9
	JLT  four
	ZERO4(X4, X5, X6, X7)
	ZERO4(X8, X9, X10, X11)

twelve:
	VMOVUPD (AX), Y12
	VMOVUPD 32(AX), Y13
	VMOVUPD 64(AX), Y14
	TWELVE(0, Y0, Y4, Y8)
	TWELVE(8, Y1, Y5, Y9)
	TWELVE(16, Y2, Y6, Y10)
	TWELVE(24, Y3, Y7, Y11)
	ADDQ    R8, AX
	ADDQ    R8, BX
	DECQ    DX
	JNZ     twelve
	LEAQ    96(SI), AX
	MOVQ    AX, end-8(SP)
	JMP     quad

four:
	VMOVUPD (AX), Y12
	FOUR(0, Y0)
	FOUR(8, Y1)
	FOUR(16, Y2)
	FOUR(24, Y3)
	ADDQ    R8, AX
	ADDQ    R8, BX
	DECQ    DX
	JNZ     four
	LEAQ    32(SI), AX
	MOVQ    AX, end-8(SP)

	// Y0 to Y3 hold the next four rows.
quad:
	CMPQ    CX, $4
	JLT     rest
	MOVLQSX (DI), AX
	MOVLQSX 12(DI), R9
	LEAQ    3(AX), BX
	CMPQ    BX, R9
	JNE     scattered
	EACH_COLUMN(FROM_VECTOR, next)
	JMP     next

scattered:
	MOVLQSX 4(DI), BX
	MOVLQSX 8(DI), DX
	EACH_COLUMN(FROM_PLACES, next)

next:
	ADDQ    $16, DI
	ADDQ    $32, SI
	SUBQ    $4, CX
	JZ      done
	CMPQ    SI, end-8(SP)
	JEQ     tile
	VMOVAPD Y4, Y0
	VMOVAPD Y5, Y1
	VMOVAPD Y6, Y2
	VMOVAPD Y7, Y3
	VMOVAPD Y8, Y4
	VMOVAPD Y9, Y5
	VMOVAPD Y10, Y6
	VMOVAPD Y11, Y7
	JMP     quad

rest:
	MOVLQSX (DI), AX
	EACH_COLUMN(FROM_NEXT, row)

row:
	ADDQ $4, DI
	DECQ CX
	JNZ  rest

done:
	VZEROUPPER
	RET

// func scatterColumnsAVX2(x []float64, rows []int32, a []float64, stride int, t *[4]float64)
TEXT ·scatterColumnsAVX2(SB), NOSPLIT, $0-88
	MOVQ         x_base+0(FP), R10
	MOVQ         rows_base+24(FP), DI
	MOVQ         rows_len+32(FP), CX
	MOVQ         a_base+48(FP), SI
	MOVQ         stride+72(FP), R8
	MOVQ         t+80(FP), AX
	SHLQ         $3, R8
	LEAQ         (R8)(R8*2), R11
	VBROADCASTSD (AX), Y4
	VBROADCASTSD 8(AX), Y5
	VBROADCASTSD 16(AX), Y6
	VBROADCASTSD 24(AX), Y7
	SUBQ         $4, CX
	JLT          rest

quad:
	VMULPD      (SI), Y4, Y0
	VFMADD231PD (SI)(R8*1), Y5, Y0
	VFMADD231PD (SI)(R8*2), Y6, Y0
	VFMADD231PD (SI)(R11*1), Y7, Y0
	MOVLQSX     (DI), AX
	MOVLQSX     4(DI), BX
	MOVLQSX     8(DI), DX
	MOVLQSX     12(DI), R9
	FROM_PLACES(R10, Y0, X0)
	ADDQ        $32, SI
	ADDQ        $16, DI
	SUBQ        $4, CX
	JGE         quad

rest:
	ADDQ $4, CX
	JZ   done

row:
	VMULSD      (SI), X4, X0
	VFMADD231SD (SI)(R8*1), X5, X0
	VFMADD231SD (SI)(R8*2), X6, X0
	VFMADD231SD (SI)(R11*1), X7, X0
	MOVLQSX     (DI), AX
	FROM_SCALAR((R10)(AX*8), X0)
	ADDQ        $8, SI
	ADDQ        $4, DI
	DECQ        CX
	JNZ         row

done:
	VZEROUPPER
	RET

// ADD_COLUMNS adds Y4 times the next rows of the four columns, as op loads them, to Y0 to Y3.
#define ADD_COLUMNS(op, reg) \
	op (SI), reg;       VFMADD231PD Y5, Y4, Y0; \
	op (SI)(R8*1), reg; VFMADD231PD Y5, Y4, Y1; \
	op (SI)(R8*2), reg; VFMADD231PD Y5, Y4, Y2; \
	op (SI)(R9*1), reg; VFMADD231PD Y5, Y4, Y3

// func gatherColumnsAVX2(x []float64, rows []int32, a []float64, stride int, t *[4]float64)
TEXT ·gatherColumnsAVX2(SB), NOSPLIT, $0-88
	MOVQ x_base+0(FP), R10
	MOVQ rows_base+24(FP), DI
	MOVQ rows_len+32(FP), CX
	MOVQ a_base+48(FP), SI
	MOVQ stride+72(FP), R8
	STRIDES
	ZERO4(X0, X1, X2, X3)
	SUBQ $4, CX
	JLT  rest

quad:
	MOVLQSX     (DI), AX
	MOVLQSX     4(DI), BX
	MOVLQSX     8(DI), DX
	MOVLQSX     12(DI), R11
	VMOVSD      (R10)(AX*8), X4
	VMOVHPD     (R10)(BX*8), X4, X4
	VMOVSD      (R10)(DX*8), X5
	VMOVHPD     (R10)(R11*8), X5, X5
	VINSERTF128 $1, X5, Y4, Y4
	ADD_COLUMNS(VMOVUPD, Y5)
	ADDQ        $32, SI
	ADDQ        $16, DI
	SUBQ        $4, CX
	JGE         quad

rest:
	ADDQ $4, CX
	JZ   done

row:
	MOVLQSX (DI), AX
	VMOVSD  (R10)(AX*8), X4
	ADD_COLUMNS(VMOVSD, X5)
	ADDQ    $8, SI
	ADDQ    $4, DI
	DECQ    CX
	JNZ     row

done:
	VHADDPD    Y1, Y0, Y0
	VHADDPD    Y3, Y2, Y2
	VPERM2F128 $0x21, Y2, Y0, Y1
	VBLENDPD   $0x0c, Y2, Y0, Y0
	VADDPD     Y1, Y0, Y0
	MOVQ       t+80(FP), AX
	VMOVUPD    Y0, (AX)
	VZEROUPPER
	RET

// SOLVE_ROWS solves as many rows as move loads.
#define SOLVE_ROWS(move, p, q, r, s) \
	move         (SI), p;       \
	move         (SI)(R8*1), q; \
	move         (SI)(R8*2), r; \
	move         (SI)(R9*1), s; \
	VMULPD       Y4, Y0, Y0;    \
	VFNMADD231PD Y5, Y0, Y1;    \
	VFNMADD231PD Y7, Y0, Y2;    \
	VFNMADD231PD Y10, Y0, Y3;   \
	VMULPD       Y6, Y1, Y1;    \
	VFNMADD231PD Y8, Y1, Y2;    \
	VFNMADD231PD Y11, Y1, Y3;   \
	VMULPD       Y9, Y2, Y2;    \
	VFNMADD231PD Y12, Y2, Y3;   \
	VMULPD       Y13, Y3, Y3;   \
	move         p, (SI);       \
	move         q, (SI)(R8*1); \
	move         r, (SI)(R8*2); \
	move         s, (SI)(R9*1)

// func solveRowsAVX2(a []float64, stride, rows int, l *[10]float64)
TEXT ·solveRowsAVX2(SB), NOSPLIT, $0-48
	MOVQ         a_base+0(FP), SI
	MOVQ         stride+24(FP), R8
	MOVQ         rows+32(FP), CX
	MOVQ         l+40(FP), AX
	STRIDES
	VBROADCASTSD (AX), Y4
	VBROADCASTSD 8(AX), Y5
	VBROADCASTSD 16(AX), Y6
	VBROADCASTSD 24(AX), Y7
	VBROADCASTSD 32(AX), Y8
	VBROADCASTSD 40(AX), Y9
	VBROADCASTSD 48(AX), Y10
	VBROADCASTSD 56(AX), Y11
	VBROADCASTSD 64(AX), Y12
	VBROADCASTSD 72(AX), Y13
	SUBQ         $4, CX
	JLT          rest

quad:
	SOLVE_ROWS(VMOVUPD, Y0, Y1, Y2, Y3)
	ADDQ $32, SI
	SUBQ $4, CX
	JGE  quad

rest:
	ADDQ $4, CX
	JZ   done

row:
	SOLVE_ROWS(VMOVSD, X0, X1, X2, X3)
	ADDQ $8, SI
	DECQ CX
	JNZ  row

done:
	VZEROUPPER
	RET

// TERM adds X1 times a value to c at a place. AX counts the terms of this column, up to zero.
#define TERM(k, place, sum) \
	MOVLQSX     (4*k)(R8)(AX*4), place; \
	VMOVSD      (DI)(place*8), sum;     \
	VFMADD231SD (8*k)(SI)(AX*8), X1, sum; \
	VMOVSD      sum, (DI)(place*8)

// func addOuterProductsAVX2(c []float64, to []int32, values []float64, length int, which []int32, weights []float64)
//
// SI is the end of a vector, R8 the end of the places of its column, and BX minus that column's length.
TEXT ·addOuterProductsAVX2(SB), NOSPLIT, $0-128
	MOVQ c_base+0(FP), DI
	MOVQ to_base+24(FP), R8
	MOVQ values_base+48(FP), SI
	MOVQ length+72(FP), R9
	MOVQ which_base+80(FP), R10
	MOVQ which_len+88(FP), CX
	MOVQ weights_base+104(FP), R11

vector:
	MOVLQSX (R10), AX
	VMOVSD  (R11)(AX*8), X0
	LEAQ    (SI)(R9*8), SI
	MOVQ    R9, BX
	NEGQ    BX

column:
	VMULSD (SI)(BX*8), X0, X1
	LEAQ   (BX*4), AX
	SUBQ   AX, R8
	MOVQ   BX, AX
	TESTB  $1, AX
	JZ     two
	TERM(0, DX, X2)
	INCQ   AX
	JZ     next

two:
	TERM(0, DX, X2)
	TERM(1, R12, X3)
	ADDQ $2, AX
	JNZ  two

next:
	INCQ BX
	JNZ  column
	ADDQ $4, R10
	DECQ CX
	JNZ  vector
	RET
