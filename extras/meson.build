datadir = get_option('datadir')
install_data('../cli/data/track0.mk', install_dir: datadir / 'track0')
install_data('completion.bash', install_dir: datadir / 'bash-completion/completions',
  rename: 'track0')
install_data('vim/track0.vim', install_dir: datadir / 'vim/vimfiles/syntax')
install_data('../README.md', '../LICENSE', install_dir: datadir / 'doc/track0')
install_subdir('../docs', install_dir: datadir / 'doc/track0/docs', strip_directory: true)

scdoc = find_program('scdoc', required: get_option('man'))
if scdoc.found() and meson.can_run_host_binaries()
  foreach page : ['track0.1', 'track0-as.1', 'track0-link.1', 'track0-disk.1', 'track0-syms.1',
                  'track0-dump.1', 'track0-run.1', 'track0-init.1', 'track0.mk.7']
    custom_target(page,
      input: 'man' / page + '.scd',
      output: page,
      command: [find_program('man/render.py'), scdoc, track0, '@INPUT@', files('../base/warnings.h')],
      capture: true,
      install: true,
      install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
    )
  endforeach
endif
