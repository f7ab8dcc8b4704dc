if exists('b:current_syntax')
  finish
endif

" Where two patterns start at the same place, the later one wins.
syntax match eiOperator /[-+*/^=<>−·×÷≤≥≠√|⇒⟹∧∨∈!'’′″‴⁗]\|[!:]=\|&&/
syntax match eiNumber /\%(\<\d\+\.\=\d*\|\.\d\+\)\%([eE][-+]\=\d\+\)\=/
syntax match eiNumber /\<0[xX]\%(\x\+\.\=\x*\|\.\x\+\)\%([pP][-+]\=\d\+\|\%(\k\|\.\)\@!\)/
syntax match eiConstant /\<\%(pi\|e\|inf\)\>\|[π∞]/
syntax match eiFunction /\K\k*\ze['’′″‴⁗]*(/
syntax match eiKeyword /\<\%(and\|or\|for\|in\)\>\|\<if\ze\s*(/
syntax match eiDeclaration /\%(^\|[;{]\)\@1<=\s*\K\k*\ze\s*\%((\s*\K\k*\s*\%(,\s*\K\k*\s*\)*)\s*\)\=:\==[=>]\@!/
syntax keyword eiKeyword assert on roots
syntax keyword eiKeyword sequence nextgroup=eiBlockName skipwhite
syntax match eiBlockName /\K\k*/ contained
syntax keyword eiTodo TODO FIXME contained
syntax match eiComment /#.*/ contains=eiTodo,@Spell

highlight default link eiOperator Operator
highlight default link eiNumber Number
highlight default link eiConstant Constant
highlight default link eiFunction Function
highlight default link eiDeclaration Identifier
highlight default link eiBlockName Identifier
highlight default link eiKeyword Keyword
highlight default link eiTodo Todo
highlight default link eiComment Comment

let b:current_syntax = 'ei'
