; A skipped line ends nothing unless its label is a name.
	IF	0
*	ENDIF
1	ELSE
X+	IF	1
X::	ENDIF
:	ENDIF
	DB	1
X:ENDIF
	DB	2
	END
