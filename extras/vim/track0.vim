" Vim syntax for the dialects of track0. Use it for all assembly files with
"     let g:asmsyntax = 'track0'
" or for one by putting asmsyntax=track0 in a comment within its first five lines.

if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,.,?,@-@,$

syntax keyword track0Instruction aci adc add adi ana ani call cc cm cma cmc cmp cnc cnz cp cpe cpi
syntax keyword track0Instruction cpo cz daa dad dcr dcx di ei hlt in inr inx jc jm jmp jnc jnz jp
syntax keyword track0Instruction jpe jpo jz lda ldax lhld lxi mov mvi nop ora ori out pchl pop push
syntax keyword track0Instruction ral rar rc ret rlc rm rnc rnz rp rpe rpo rrc rst rz sbb sbi shld
syntax keyword track0Instruction sphl sta stax stc sub sui xchg xra xri xthl
syntax keyword track0Instruction and bit ccf cpd cpdr cpir cpl dec djnz ex exx halt im inc ind indr
syntax keyword track0Instruction ini inir jr ld ldd lddr ldi ldir neg or otdr otir outd outi res
syntax keyword track0Instruction reti retn rl rla rlca rld rr rra rrca rrd sbc scf sla sll sra srl
syntax keyword track0Instruction xor
syntax keyword track0Instruction cio skp jsr st ldx stx cjeq jtack jfack enb dsb ior
syntax keyword track0Register a b c d e h l m i r psw sp bc de hl ix iy ixh ixl iyh iyl
syntax match track0Register /\<af\>'\?/
syntax keyword track0Operator mod shl shr not high low eq ne lt le gt ge nul

syntax keyword track0Data db dw ds dc defb defw defs defm incbin dac word bss ltxt ltx8
syntax keyword track0Directive org loc equ set defl end idnt reloc align aseg cseg dseg common
syntax keyword track0Directive section public extrn external global entry name assert error
syntax keyword track0Directive title subttl page list maclist prbase seg eseg cnfg size top xtn
syntax match track0Directive /\s\zs\.\w\+\>/
syntax keyword track0Include include maclib refs ref def
syntax keyword track0Macro macro endm local rept irp irpc exitm
syntax keyword track0Condition if ife iff ift if1 if2 ifdef ifndef ifb ifnb ifidn ifdif
syntax keyword track0Condition else elseif endif

syntax match track0Label /^[A-Za-z_?@.$][A-Za-z0-9_?@.$&]*:\{0,2}/
syntax match track0Number /\<\d[0-9A-Z.$]*\>\|\$\x\+\>\|%[01]\+\>\|\<X'\x\+'/
syntax match track0Parameter /#[1-9ALO#]/
syntax match track0String /'[^']*'\|"[^"]*"/ contains=track0Parameter
syntax match track0Comment /;.*\|^\*.*/ contains=@Spell

highlight default link track0Instruction Statement
highlight default link track0Register Type
highlight default link track0Operator Operator
highlight default link track0Data StorageClass
highlight default link track0Directive PreProc
highlight default link track0Include Include
highlight default link track0Macro Macro
highlight default link track0Condition PreCondit
highlight default link track0Label Identifier
highlight default link track0Number Number
highlight default link track0Parameter Special
highlight default link track0String String
highlight default link track0Comment Comment

let b:current_syntax = 'track0'
