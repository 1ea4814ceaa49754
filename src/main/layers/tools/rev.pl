#!/usr/bin/perl
# Stands in for rev: reverses the characters of each line of UTF-8.
use strict;
use warnings;

if ( @ARGV && $ARGV[0] eq '--' ) {
    shift;
}
elsif ( my ($option) = grep { /\A-./ } @ARGV ) {
    print STDERR "rev: the win-hooks stand-in lacks $option\n";
    exit 1;
}
binmode STDIN;
binmode STDOUT;
reverse_lines( \*STDIN ) if !@ARGV;

my $status = 0;
for my $name (@ARGV) {
    if ( open my $file, '<:raw', $name ) {
        reverse_lines($file);
        close $file;
    }
    else {
        print STDERR "rev: cannot open $name: $!\n";
        $status = 1;
    }
}
exit $status;

sub reverse_lines {
    my ($file) = @_;
    while ( my $line = <$file> ) {
        my $end = chomp($line) ? "\n" : q{};
        print reverse( $line =~ /[\xc0-\xff][\x80-\xbf]*|./gs ), $end;
    }
    return;
}
