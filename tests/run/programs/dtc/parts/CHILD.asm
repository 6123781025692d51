; An overlay for OVERL.
	ORG	3400H
	LXI	H,words
	JMP	TOUT
words:	DB	5,'child'
	END
