#!/usr/bin/perl
# The filters of event_paths.sh, which explains them.
#   event_paths.pl SPELLING       the event's start is on descriptor 3, the rest on standard input;
#                                 standard output gets a line at the start, then the event
#   event_paths.pl reply          standard input to standard output
use strict;
use warnings;

my ($mode)      = @ARGV;
my $file_fields = $ENV{WIN_HOOKS_FILE_FIELDS};
my $fields      = "$file_fields|$ENV{WIN_HOOKS_PATH_FIELDS}";

# The folder that Git Bash mounts on /tmp.
my $temporary = $ENV{WIN_HOOKS_TMP};
binmode STDIN;
binmode STDOUT;
local $| = 1;

if ( $mode ne 'reply' ) {
    print "started\n";
    filter_event();
}
else {
    filter_reply();
}

sub filter_event {
    local $/ = undef;
    open my $start, '<&=:raw', 3 or die "descriptor 3: $!\n";
    my $event = <$start>;
    close $start;
    chop $event;    # the newline that a here-string adds
    $event .= <STDIN> // q{};
    print $mode eq 'windows' ? $event : respell( $event, \&to_slashes );
    return;
}

# Holds back only an unfinished JSON object or what may be one bare path. Claude Code acts on a
# first line of {"async":true} while the hook still runs.
sub filter_reply {
    my ( $held, $is_first ) = ( q{}, 1 );
    my $bare_path = qr{\A(\s*)(/[^\r\n]*)(\s*)\z}a;
    while ( sysread STDIN, $held, 65_536, length $held ) {
        if ( $held =~ /\A\s*[{]/a ) {
            next if !is_complete($held);
            $held = respell( $held, \&to_windows );
        }
        elsif ( $is_first && ( $held !~ /\S/a || $held =~ $bare_path ) ) {
            next;
        }
        print $held;
        ( $held, $is_first ) = ( q{}, 0 );
    }
    if ( my ( $before, $path, $after ) = $held =~ $bare_path ) {
        print $before, windows_path( $path, '\\' ), $after;
    }
    else {
        print respell( $held, \&to_windows );
    }
    return;
}

sub is_complete {
    my ($json) = @_;
    return 0 if $json !~ /[}]\s*\z/a;
    $json             =~ s/\\.//gs;
    $json             =~ s/"[^"]*"//g;
    return $json      !~ /"/ && ( $json =~ tr/{// ) <= ( $json =~ tr/}// );
}

# Passes each string of each path field through $convert.
sub respell {
    my ( $json,   $convert ) = @_;
    my ( $result, $copied )  = ( q{}, 0 );
    while ( $json =~ /[{,]\s*"($fields)"\s*:\s*(\[\s*)?/ga ) {
        my ( $name, $is_list ) = ( $1, defined $2 );
        while ( $json =~ /\G"/gc ) {
            my $start = pos $json;
            1 while $json =~ /\G[^"\\]*\\./gcs;
            $json =~ /\G[^"\\]*"/gc or last;
            my $end = pos($json) - 1;
            $result .= substr $json, $copied, $start - $copied;
            $result .= $convert->( $name, substr $json, $start, $end - $start );
            $copied = $end;
            last if !$is_list || $json !~ /\G\s*,\s*(?=")/gca;
        }
    }
    return $result . substr $json, $copied;
}

# The same rules as win_hooks_respell_value.
sub to_slashes {
    my ( $name, $value ) = @_;
    my $path = $value =~ s{\\\\}{/}gr;
    return $value if $path =~ /\\[^u]/;
    $path = substr $path, 4 if $value =~ /\A\\{4}[?]\\{2}[A-Za-z]:/;
    if ( my ( $drive, $rest ) = $path =~ m{\A([A-Za-z]):(/.*)}s ) {
        return $path    if $mode eq 'mixed';
        return "/tmp$1" if $temporary && $path =~ m{\A\Q$temporary\E(/.*|\z)}is;
        return '/' . lc($drive) . ( $rest eq '/' ? q{} : $rest );
    }
    return $path if $path =~ m{\A//[^/?.]};
    return $path if $path !~ m{\A/|:} && $name =~ /\A(?:$file_fields)\z/;
    return $value;
}

sub to_windows {
    my ( $name, $value ) = @_;

# An MCP tool's "path" may be part of a URL, such as /v/1: it needs a drive of that letter.
    if ( $name =~ /\Apaths?\z/ && $value =~ m{\A/([A-Za-z])(?:/|\z)} ) {
        return $value if -d '/proc/cygdrive' && !-d "/proc/cygdrive/\l$1";
    }
    return $value if $value =~ s{\\\\}{}gr =~ /\\[^u]/;
    return windows_path( $value, '\\\\' );
}

sub windows_path {
    my ( $path, $separator ) = @_;
    my $is_temporary = $temporary && $path =~ s{\A/tmp(?=/|\z)}{$temporary};
    return $path
      if !$is_temporary
      && $path !~ s{\A/([A-Za-z])(?:/|\z)}{\u$1:/}
      && $path !~ m{\A//[^/?.]};
    return $path =~ s{/}{$separator}gr;
}
