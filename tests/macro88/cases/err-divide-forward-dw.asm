; Pass one divides by 0, and drops the rest of the DW.
	DW	4/X,5
X	EQU	2
Y	DB	1
	END
