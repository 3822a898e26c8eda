#include "textflag.h"

// Y8 to Y13 hold the words of the given sketch in every lane. SI and R8 to R12 are the rows, and AX is the place.
TEXT ·siftWithAVX2(SB), NOSPLIT, $0-56
	MOVQ         words_base+0(FP), SI
	MOVQ         room+24(FP), CX
	MOVQ         from+32(FP), AX
	MOVQ         s+40(FP), DI
	LEAQ         (SI)(CX*8), R8
	LEAQ         (R8)(CX*8), R9
	LEAQ         (R9)(CX*8), R10
	LEAQ         (R10)(CX*8), R11
	LEAQ         (R11)(CX*8), R12
	MOVQ         (DI), DX
	VPBROADCASTQ (DI), Y8
	VPBROADCASTQ 8(DI), Y9
	VPBROADCASTQ 16(DI), Y10
	VPBROADCASTQ 24(DI), Y11
	VPBROADCASTQ 32(DI), Y12
	VPBROADCASTQ 40(DI), Y13
	VPXOR        Y7, Y7, Y7

loop:
	CMPQ (SI)(AX*8), DX
	JGT  none

	// Y0 marks those whose cost is too high with the excess of their groups.
	VMOVDQU  (R10)(AX*8), Y0
	VMOVDQU  (R11)(AX*8), Y1
	VMOVDQU  (R12)(AX*8), Y2
	VPSUBUSB Y11, Y0, Y0
	VPSUBUSB Y12, Y1, Y1
	VPSUBUSB Y13, Y2, Y2
	VPADDUSB Y1, Y0, Y0
	VPADDUSB Y2, Y0, Y0
	VPSADBW  Y7, Y0, Y0
	VPADDQ   (SI)(AX*8), Y0, Y0
	VPCMPGTQ Y8, Y0, Y0

	// The sign of Y1 marks those with more of the main resource, and Y2 those that remember no more.
	VPSUBQ    (R8)(AX*8), Y9, Y1
	VPAND     (R9)(AX*8), Y10, Y2
	VPCMPEQQ  Y7, Y2, Y2
	VPOR      Y1, Y0, Y0
	VPANDN    Y2, Y0, Y0
	VMOVMSKPD Y0, BX
	TESTL     BX, BX
	JNZ       found
	ADDQ      $4, AX
	JMP       loop

found:
	BSFL BX, BX
	ADDQ BX, AX
	JMP  done

none:
	NOTQ AX

done:
	MOVQ AX, ret+48(FP)
	VZEROUPPER
	RET

// spread names for each of 32 lanes the byte of a half word that has its bit.
DATA spread<>+0(SB)/8, $0x0000000000000000
DATA spread<>+8(SB)/8, $0x0101010101010101
DATA spread<>+16(SB)/8, $0x0202020202020202
DATA spread<>+24(SB)/8, $0x0303030303030303
GLOBL spread<>(SB), RODATA|NOPTR, $32

DATA laneBits<>+0(SB)/8, $0x8040201008040201
GLOBL laneBits<>(SB), RODATA|NOPTR, $8

// Y0 and Y1 sum the lower and the upper halves of the words, a bit to a lane. Their 64 lanes are then laid over 24.
TEXT ·sumGroupsWithAVX2(SB), NOSPLIT, $0-56
	MOVQ         s+0(FP), DI
	MOVQ         state_base+8(FP), SI
	MOVQ         state_len+16(FP), CX
	MOVQ         units_base+32(FP), DX
	VMOVDQU      spread<>(SB), Y4
	VPBROADCASTQ laneBits<>(SB), Y5
	VPXOR        Y0, Y0, Y0
	VPXOR        Y1, Y1, Y1

word:
	VPBROADCASTD (SI), Y2
	VPBROADCASTD 4(SI), Y3
	VPSHUFB      Y4, Y2, Y2
	VPSHUFB      Y4, Y3, Y3
	VPAND        Y5, Y2, Y2
	VPAND        Y5, Y3, Y3
	VPCMPEQB     Y5, Y2, Y2
	VPCMPEQB     Y5, Y3, Y3
	VPAND        (DX), Y2, Y2
	VPAND        32(DX), Y3, Y3
	VPADDUSB     Y2, Y0, Y0
	VPADDUSB     Y3, Y1, Y1
	ADDQ         $8, SI
	ADDQ         $64, DX
	DECQ         CX
	JGT          word

	// The eight runs of eight lanes go to the sketch's three words in turn.
	VPERMQ       $0x0e, Y1, Y2
	VPERMQ       $0x13, Y1, Y3
	VPERMQ       $0x03, Y0, Y6
	VPBLENDD     $0x03, Y6, Y3, Y3
	VPADDUSB     Y3, Y0, Y0
	VPADDUSB     X2, X0, X2
	VEXTRACTI128 $1, Y0, X0
	VMOVDQU      X2, 24(DI)
	VMOVQ        X0, 40(DI)
	VZEROUPPER
	RET
