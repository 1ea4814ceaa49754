#!/usr/bin/perl
# Stands in for the flock of util-linux, with its exit codes.
#
# Git Bash's flock(2) hands a lock on to the parent process if that shares the descriptor. That is
# why `flock 9` outlasts this script, and why no shell may stand between this script and its caller.
use strict;
use warnings;
use Fcntl       qw(:DEFAULT :flock);
use Time::HiRes qw(sleep time);

# Native programs cannot see such locks. The Python layer's flock takes a Windows
# lock far beyond the end of the file, which covers this byte.
my $WINDOWS_BYTE    = ( 1 << 62 ) + 8;
my $F_LCK_MANDATORY = 0x99;

my %LETTERS = (
    shared               => 's',
    exclusive            => 'x',
    unlock               => 'u',
    nonblock             => 'n',
    nonblocking          => 'n',
    nb                   => 'n',
    close                => 'o',
    timeout              => 'w',
    wait                 => 'w',
    'conflict-exit-code' => 'E',
);
my %KINDS = ( s => LOCK_SH, x => LOCK_EX, e => LOCK_EX, u => LOCK_UN );

my ( $kind, $conflict_status, $timeout, $close ) = ( LOCK_EX, 1 );
read_options();
my ( $target, @command ) = @ARGV;
fail( 64, 'not enough arguments' ) if !defined $target;
exit( @command ? lock_for_command() : lock_descriptor() );

sub read_options {
    my $at_once;
    while ( @ARGV && $ARGV[0] =~ /\A-./ ) {
        my $option = shift @ARGV;
        last if $option eq '--';
        my $letters = substr $option, 1;
        if ( $option =~ /\A--([^=]+)(?:=(.*))?\z/s && $LETTERS{$1} ) {
            $letters = $LETTERS{$1} . ( $2 // q{} );
        }
        while ( $letters =~ s/\A([sxeuno])// ) {
            $kind = $KINDS{$1} // $kind;
            $at_once ||= $1 eq 'n';
            $close   ||= $1 eq 'o';
        }
        next if $letters eq q{};
        my ( $letter, $value ) = $letters =~ /\A([wE])(.*)/s
          or fail( 64, "the win-hooks stand-in lacks $option" );
        $value = shift @ARGV // q{} if $value eq q{};
        if ( $letter eq 'w' ) {
            $value =~ /\A(?:\d+[.]?\d*|[.]\d+)\z/
              or fail( 64, "invalid timeout value: '$value'" );
            $timeout = $value;
        }
        else {
            fail( 64, "invalid exit code: '$value'" )
              if $value !~ /\A\d+\z/ || $value > 255;
            $conflict_status = $value;
        }
    }
    $timeout = 0 if $at_once;
    return;
}

sub lock_descriptor {
    $target =~ /\A\d+\z/ or fail( 64, "bad file descriptor: '$target'" );
    open my $file, '<&=', $target or fail( 65, "$target: $!" );
    acquire( $file, readlink "/proc/self/fd/$target" );
    close $file;
    return 0;
}

sub lock_for_command {
    if ( $command[0] eq '-c' || $command[0] eq '--command' ) {
        @command == 2
          or fail( 64, "$command[0] requires exactly one command argument" );
        @command = ( $ENV{SHELL} || '/bin/sh', '-c', $command[1] );
    }
    sysopen my $file, $target, -d $target ? O_RDONLY : O_RDONLY | O_CREAT
      or fail( 66, "cannot open lock file $target: $!" );
    fcntl $file, F_SETFD, $close ? FD_CLOEXEC : 0;
    my $windows_lock = acquire( $file, $target );

    my $child = fork // fail( 71, "fork failed: $!" );
    if ( !$child ) {
        local $SIG{__WARN__} = sub { };
        exec { $command[0] } @command
          or fail( 69, "failed to execute $command[0]: $!" );
    }
    waitpid $child, 0;
    my $status = $? & 127 ? 128 + ( $? & 127 ) : $? >> 8;
    close $windows_lock if $windows_lock;
    return $status;
}

# Takes the lock or exits. Returns the handle that holds the Windows lock, if there is one.
sub acquire {
    my ( $file, $path ) = @_;
    my $deadline = defined $timeout ? time + $timeout : undef;
    my $windows  = $kind == LOCK_UN ? undef : open_for_windows_lock($path);
    while (1) {
        if ( flock $file, $kind | ( defined $deadline ? LOCK_NB : 0 ) ) {
            last if !$windows || take_windows_lock($windows);
            flock $file, LOCK_UN;
        }
        elsif ( !$!{EWOULDBLOCK} && !$!{EINTR} ) {
            fail( 65, "$target: $!" );
        }
        exit $conflict_status if defined $deadline && time >= $deadline;
        sleep 0.02;
    }
    return $windows;
}

sub open_for_windows_lock {
    my ($path) = @_;
    return if $^O !~ /msys|cygwin/ || !defined $path || !-f $path;
    sysopen my $file, $path, O_RDWR or return;
    return fcntl( $file, $F_LCK_MANDATORY, 1 ) ? $file : undef;
}

# False only if another process holds it. Windows ends the lock when this process ends.
sub take_windows_lock {
    my ($file) = @_;
    my $type   = $kind == LOCK_SH ? F_RDLCK : F_WRLCK;
    my $range  = pack 's s x4 q q x8', $type, 0, $WINDOWS_BYTE, 1;
    return fcntl( $file, F_SETLK, $range ) || !$!{EBUSY};
}

sub fail {
    my ( $status, $message ) = @_;
    print STDERR "flock: $message\n";
    exit $status;
}
