autocmd BufNewFile,BufRead *.ei setfiletype ei
