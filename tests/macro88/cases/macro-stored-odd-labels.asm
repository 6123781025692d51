; In a stored line the opcode follows the first blank, whatever precedes it.
m	MACRO
X:ENDM
X:MACRO
X;	ENDM
n	MACRO
X:DB	ENDM
	DB	2
	END
