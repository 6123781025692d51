; NOT is an operator where one can stand, and elsewhere a symbol.
NOT	EQU	5
	DW	NOT+1,NOT-1,1+NOT,2*NOT+1,-NOT,NOT NOT
	END
