//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "common_amd64.h"

// ADD does out[Index[AX+k]] += Value[AX+k] * X0, with out in DI.
#define ADD(k) \
	MOVL        (4*k)(R9)(AX*4), BX;  \
	VMOVSD      (8*k)(R10)(AX*8), X1; \
	VFMADD213SD (DI)(BX*8), X0, X1;   \
	VMOVSD      X1, (DI)(BX*8)

// NEXT_LIST takes the next list of which (SI, CX left) into the entries AX to
// DX, and its weight (R11) times the factor (X2) into X0. Lists lie far apart, so
// it prefetches the span of the eighth from now, and the entries of the fourth.
#define NEXT_LIST \
	CMPQ       CX, $8;        \
	JLE        near;          \
	MOVL       32(SI), BX;    \
	PREFETCHT0 (R8)(BX*8);    \
	MOVL       16(SI), BX;    \
	MOVL       (R8)(BX*8), AX; \
	PREFETCHT0 (R9)(AX*4);    \
	PREFETCHT0 (R10)(AX*8);   \
	PREFETCHT0 64(R10)(AX*8); \
near:                             \
	SUBQ       $1, CX;        \
	JCS        done;          \
	MOVL       (SI), BX;      \
	VMULSD     (R11), X2, X0; \
	ADDQ       $4, SI;        \
	ADDQ       $8, R11;       \
	MOVL       (R8)(BX*8), AX; \
	MOVL       4(R8)(BX*8), DX

// func combineAVX2(out []float64, l *Lists, which []int32, weight []float64, factor float64)
TEXT ·combineAVX2(SB), NOSPLIT, $0-88
	MOVQ   out_base+0(FP), DI
	MOVQ   l+24(FP), AX
	LOAD_LISTS(AX)
	MOVQ   which_base+32(FP), SI
	MOVQ   which_len+40(FP), CX
	MOVQ   weight_base+56(FP), R11
	VMOVSD factor+80(FP), X2

list:
	NEXT_LIST
	LEAQ -16(DX), R12
	CMPQ AX, R12
	JLE  long

rest:
	CMPQ AX, DX
	JGE  list
	PCALIGN $32

one:
	ADD(0)
	INCQ AX
	CMPQ AX, DX
	JLT  one
	JMP  list

long:
	ADDQ $12, R12

four:
	ADD(0)
	ADD(1)
	ADD(2)
	ADD(3)
	ADDQ $4, AX
	CMPQ AX, R12
	JLE  four
	JMP  rest

done:
	RET

// func combineListedAVX2(out []float64, l *Lists, which []int32, weight []float64, factor float64, touched []int32) int
TEXT ·combineListedAVX2(SB), NOSPLIT, $0-120
	MOVQ   out_base+0(FP), DI
	MOVQ   l+24(FP), AX
	LOAD_LISTS(AX)
	MOVQ   which_base+32(FP), SI
	MOVQ   which_len+40(FP), CX
	MOVQ   weight_base+56(FP), R11
	VMOVSD factor+80(FP), X2
	MOVQ   touched_base+88(FP), R12
	XORL   R13, R13

list:
	NEXT_LIST
	CMPQ AX, DX
	JGE  list

one:
	MOVL        (R9)(AX*4), BX
	MOVL        BX, (R12)(R13*4)
	INCQ        R13
	VMOVSD      (R10)(AX*8), X1
	VFMADD213SD (DI)(BX*8), X0, X1
	VMOVSD      X1, (DI)(BX*8)
	INCQ        AX
	CMPQ        AX, DX
	JLT         one
	JMP         list

done:
	MOVQ R13, ret+112(FP)
	RET

#define TERM(k, sum) \
	MOVL        (4*k)(R9)(AX*4), BX;  \
	VMOVSD      (8*k)(R10)(AX*8), X2; \
	VFMADD231SD (R11)(BX*8), X2, sum

// func columnDotsAVX2(out []float64, which, start, index []int32, value, y []float64)
TEXT ·columnDotsAVX2(SB), NOSPLIT, $0-144
	MOVQ out_base+0(FP), DI
	MOVQ which_base+24(FP), SI
	MOVQ which_len+32(FP), CX
	MOVQ start_base+48(FP), R8
	MOVQ index_base+72(FP), R9
	MOVQ value_base+96(FP), R10
	MOVQ y_base+120(FP), R11

column:
	SUBQ   $1, CX
	JCS    done
	MOVL   (SI), BX
	MOVL   (R8)(BX*4), AX
	MOVL   4(R8)(BX*4), DX
	VXORPD X0, X0, X0
	LEAQ   -12(DX), R12
	CMPQ   AX, R12
	JLE    long

rest:
	CMPQ AX, DX
	JGE  store

one:
	TERM(0, X0)
	INCQ AX
	CMPQ AX, DX
	JLT  one

store:
	VMOVSD X0, (DI)
	ADDQ   $4, SI
	ADDQ   $8, DI
	JMP    column

long:
	ADDQ   $8, R12
	VXORPD X1, X1, X1

four:
	TERM(0, X0)
	TERM(1, X1)
	TERM(2, X0)
	TERM(3, X1)
	ADDQ   $4, AX
	CMPQ   AX, R12
	JLE    four
	VADDSD X1, X0, X0
	JMP    rest

done:
	RET
