; Pass one divides by 0, and drops the DB.
	DB	1,4/(X),3
X	EQU	2
Y	DB	1
	END
