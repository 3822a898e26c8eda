#include "textflag.h"

// Both take eight entries at a time, and the last eight at the end, which may repeat some.

#define RAISE(at) \
	VPADDD  (DX)(at*4), Y0, Y1; \
	VPMAXSD (SI)(at*4), Y1, Y1; \
	VMOVDQU Y1, (DI)(at*4)

// func raiseWithAVX2(out, skip, take []int32, gain int32)
TEXT ·raiseWithAVX2(SB), NOSPLIT, $0-76
	MOVQ         out_base+0(FP), DI
	MOVQ         out_len+8(FP), CX
	MOVQ         skip_base+24(FP), SI
	MOVQ         take_base+48(FP), DX
	MOVL         gain+72(FP), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	SUBQ         $8, CX
	XORQ         AX, AX

loop:
	RAISE(AX)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  loop
	RAISE(CX)
	VZEROUPPER
	RET

// func bestSumWithAVX2(x, y []int32) int32
TEXT ·bestSumWithAVX2(SB), NOSPLIT, $0-52
	MOVQ    x_base+0(FP), SI
	MOVQ    x_len+8(FP), CX
	MOVQ    y_base+24(FP), DX
	SUBQ    $8, CX
	VMOVDQU (SI)(CX*4), Y0
	VPADDD  (DX)(CX*4), Y0, Y0
	XORQ    AX, AX

loop:
	VMOVDQU      (SI)(AX*4), Y1
	VPADDD       (DX)(AX*4), Y1, Y1
	VPMAXSD      Y1, Y0, Y0
	ADDQ         $8, AX
	CMPQ         AX, CX
	JLT          loop
	VEXTRACTI128 $1, Y0, X1
	VPMAXSD      X1, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPMAXSD      X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VPMAXSD      X1, X0, X0
	VMOVD        X0, AX
	MOVL         AX, ret+48(FP)
	VZEROUPPER
	RET
