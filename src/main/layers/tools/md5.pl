#!/usr/bin/perl
# Stands in for the md5 of macOS, with its options -q, -r and -s.
use strict;
use warnings;
use Digest::MD5 qw(md5_hex);

my ( $quiet, $reversed, @strings );
while ( @ARGV && $ARGV[0] =~ /\A-./ ) {
    my $option = shift;
    last if $option eq '--';
    my ( $flags, $has_string, $string ) = $option =~ /\A-([qr]*)(?:(s)(.*))?\z/s
      or fail("the win-hooks stand-in lacks $option");
    $quiet    ||= $flags =~ /q/;
    $reversed ||= $flags =~ /r/;
    next if !$has_string;
    push @strings,
      length $string ? $string : shift // fail('-s needs a string');
}

binmode STDIN;
print Digest::MD5->new->addfile( \*STDIN )->hexdigest, "\n"
  if !@ARGV && !@strings;
report( md5_hex($_), qq{"$_"} ) for @strings;

my $status = 0;
for my $name (@ARGV) {
    if ( !-d $name && open my $file, '<:raw', $name ) {
        report( Digest::MD5->new->addfile($file)->hexdigest, $name );
        close $file;
    }
    else {
        print STDERR "md5: $name: ", -d $name ? 'Is a directory' : $!, "\n";
        $status = 1;
    }
}
exit $status;

sub report {
    my ( $digest, $name ) = @_;
    print $quiet  ? "$digest\n"
      : $reversed ? "$digest $name\n"
      :             "MD5 ($name) = $digest\n";
    return;
}

sub fail {
    print STDERR "md5: @_\n";
    exit 1;
}
