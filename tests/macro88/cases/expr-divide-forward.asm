; A later divisor is harmless where the statement keeps its length.
	MVI	A,4/X
	DW	4/X
	DB	4/(X+1)
X	EQU	1
Y	DB	Y
	END
