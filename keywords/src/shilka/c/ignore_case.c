
static KR__unused unsigned KR__fold(unsigned KR__byte)
{
    return KR__byte - 'A' < 26 ? KR__byte + ('a' - 'A') : KR__byte;
}

static KR__unused int KR__equal(const unsigned char *KR__keyword, const char *KR__text, int KR__length)
{
    int KR__index;
    for (KR__index = 0; KR__index < KR__length; KR__index++)
        if (KR__fold(KR__keyword[KR__index]) != (unsigned char) KR__text[KR__index])
            return 0;
    return 1;
}
