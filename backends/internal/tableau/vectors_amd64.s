#include "textflag.h"

// Each loop takes eight elements at a time. DI is y, CX its length, which is positive, and AX the index.

#define BEGIN \
	MOVQ   y_base+0(FP), DI; \
	MOVQ   y_len+8(FP), CX; \
	XORQ   AX, AX; \
	VXORPD Y0, Y0, Y0; \
	VXORPD Y1, Y1, Y1

#define LOAD(base) \
	VMOVUPD (base)(AX*8), Y2; \
	VMOVUPD 32(base)(AX*8), Y3

#define ADD(factor, base) \
	VFMADD231PD (base)(AX*8), factor, Y2; \
	VFMADD231PD 32(base)(AX*8), factor, Y3

#define STORE \
	VMOVUPD Y2, (DI)(AX*8); \
	VMOVUPD Y3, 32(DI)(AX*8)

#define REPEAT \
	ADDQ $8, AX; \
	CMPQ AX, CX; \
	JLT  loop

// TOTAL adds the lanes of Y0 and Y1 into X0.
#define TOTAL \
	VADDPD       Y1, Y0, Y0; \
	VEXTRACTF128 $1, Y0, X1; \
	VADDPD       X1, X0, X0; \
	VHADDPD      X0, X0, X0; \
	VZEROUPPER

TEXT ·avxAddScaled(SB), NOSPLIT, $0-64
	BEGIN
	VBROADCASTSD factor+24(FP), Y4
	MOVQ         x_base+32(FP), SI

loop:
	LOAD(DI)
	ADD(Y4, SI)
	STORE
	VFMADD231PD Y2, Y2, Y0
	VFMADD231PD Y3, Y3, Y1
	REPEAT
	TOTAL
	MOVSD       X0, ret+56(FP)
	RET

TEXT ·avxDot(SB), NOSPLIT, $0-56
	BEGIN
	MOVQ x_base+24(FP), SI

loop:
	LOAD(DI)
	VFMADD231PD (SI)(AX*8), Y2, Y0
	VFMADD231PD 32(SI)(AX*8), Y3, Y1
	REPEAT
	TOTAL
	MOVSD       X0, ret+48(FP)
	RET

TEXT ·avxAddSquares(SB), NOSPLIT, $0-48
	BEGIN
	MOVQ x_base+24(FP), SI

loop:
	LOAD(DI)
	VMOVUPD     (SI)(AX*8), Y0
	VMOVUPD     32(SI)(AX*8), Y1
	VFMADD231PD Y0, Y0, Y2
	VFMADD231PD Y1, Y1, Y3
	STORE
	REPEAT
	VZEROUPPER
	RET

TEXT ·avxAddFour(SB), NOSPLIT, $0-40
	BEGIN
	MOVQ         factors+24(FP), BX
	MOVQ         x+32(FP), DX
	VBROADCASTSD (BX), Y4
	VBROADCASTSD 8(BX), Y5
	VBROADCASTSD 16(BX), Y6
	VBROADCASTSD 24(BX), Y7
	MOVQ         (DX), R8
	MOVQ         24(DX), R9
	MOVQ         48(DX), R10
	MOVQ         72(DX), R11

loop:
	LOAD(DI)
	ADD(Y4, R8)
	ADD(Y5, R9)
	ADD(Y6, R10)
	ADD(Y7, R11)
	STORE
	REPEAT
	VZEROUPPER
	RET
