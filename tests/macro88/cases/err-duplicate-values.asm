; The first definition counts.
X	EQU	1
X	EQU	2
Y	SET	3
Y	DB	X,Y
	END
