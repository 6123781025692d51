; Shou.OV: shows the root's words in capitals.

	REFS	SYSTEM
	REF
	REFS	Root
	REF

	ORG	OVRLY
	IDNT	$,$
	DB	'Shou'		; an overlay starts with its name, and is entered behind it

	EI			; Ovrto enters with interrupts off
	LHLD	Words
Skip	MOV	A,M
	INX	H
	CPI	' '
	JZ	Skip
Next	CPI	CR
	JZ	NewLine		; whose RET goes back through Ovrto
	CALL	Fold
	CALL	WH1
	MOV	A,M
	INX	H
	JMP	Next

	END
